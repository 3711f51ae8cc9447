"""Build the tables that come from counting the corpus or reading a dictionary."""
