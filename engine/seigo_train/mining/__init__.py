"""Real typos and their corrections, from the history of Git repositories."""
