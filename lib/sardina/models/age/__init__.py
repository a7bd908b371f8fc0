"""What the catch-at-age models share: population, optimiser, reference points and diagnostics."""
