"""Atsumi's error-correcting parser: the lattice, the parser and the grammar file."""
