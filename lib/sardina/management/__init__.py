"""Decision criteria, risk, harvest rules and their evaluation. No files, plots or prose."""
