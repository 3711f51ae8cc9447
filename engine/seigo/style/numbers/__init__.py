"""Numbers that are written wrongly, and numbering that does not add up."""
