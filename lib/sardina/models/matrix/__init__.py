"""The Lefkovitch stage matrix (Crouse, Crowder and Caswell 1987; Martínez Aguilar 2006)."""

from sardina.models.matrix.cycle import Cycle, Method, growth_rate
from sardina.models.matrix.eigen import Analysis, analyse
from sardina.models.matrix.loggerhead import LOGGERHEAD, LOGGERHEAD_LAMBDA
from sardina.models.matrix.perturbation import Elasticities, elasticities
from sardina.models.matrix.targets import calibrate, early_factor, holding_f

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["Cycle", "analyse", "elasticities", "growth_rate"]
