"""ASAP version 3 (Legault and Restrepo 1998), with exact gradients."""
