"""Figures, tables and wording that the notebooks call."""
