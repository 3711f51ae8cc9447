"""Read settings and dictionaries, and decide which paths they may lead to."""
