"""The .dat input file of ASAP version 3."""

from sardina.inputs.asap_file.reader import read_dat
from sardina.inputs.asap_file.unused import unused_settings
from sardina.inputs.asap_file.writer import dat_text

# The public names. The others above are gathered for Sardina's own use.
__all__ = ["dat_text", "read_dat"]
