"""Error injection, precision and recall."""
