"""ACE, the statistical catch-at-age model of Haddon (2011) as Mexico's fishery plan uses it."""
