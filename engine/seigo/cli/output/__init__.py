"""These modules print findings and fixes, for people and for programs."""
