"""What every method shares: the types of the stages, ranking, and remembered results."""
