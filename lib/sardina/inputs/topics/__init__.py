"""One module per subject, each declaring its part of a stock folder in ``TOPIC``."""
