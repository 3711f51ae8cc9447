"""Pairs of wrong and right sentences, precision and recall."""
