"""Planning, running, caching and rendering. Knows no fisheries science."""
