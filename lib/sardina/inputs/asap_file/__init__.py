"""The .dat input file of ASAP version 3."""

from sardina.inputs.asap_file.reader import read_dat

__all__ = ["read_dat"]
