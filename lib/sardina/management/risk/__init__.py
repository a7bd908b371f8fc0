"""Risk by Monte Carlo, and the parameters that it comes from."""
