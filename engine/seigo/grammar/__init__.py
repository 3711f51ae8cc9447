"""The grammar: its file, its parsers (after Atsumi), and the hints that they support."""
