"""Simulated typos, for training and for evaluation."""
