"""Marks and spaces that are doubled, lost or out of place."""
