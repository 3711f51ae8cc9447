"""What every method shares: sentences, candidates, ranking, and the running of its stages."""
