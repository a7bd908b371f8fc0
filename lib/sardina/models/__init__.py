"""The science: no files, plots or prose."""
