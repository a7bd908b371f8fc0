"""The .dat input file of ASAP version 3."""

from sardina.inputs.asap_file.reader import read_dat
from sardina.inputs.asap_file.unused import unused_settings
from sardina.inputs.asap_file.writer import dat_text

__all__ = ["dat_text", "read_dat", "unused_settings"]
