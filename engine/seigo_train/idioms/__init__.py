"""Derive the table of set phrases from EDICT and a corpus."""
