"""What the ASAP chapter shows besides the blocks of `sardina.report.age`."""

from sardina.report.asap.blocks import cautions, projection, selectivity_figure

__all__ = ["cautions", "projection", "selectivity_figure"]
