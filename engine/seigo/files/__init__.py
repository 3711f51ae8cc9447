"""Which files are checked, how their bytes become text, and how they are written safely."""
