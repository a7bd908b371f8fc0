"""From a folder of fishery data to a published, reproducible stock assessment."""
