"""CMSY++ (Froese et al. 2021): catch-only CMSY, and the Bayesian Schaefer model BSM."""
