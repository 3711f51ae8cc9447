"""Settings and dictionaries, and which paths they may lead to."""
