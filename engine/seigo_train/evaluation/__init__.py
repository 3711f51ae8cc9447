"""Measure precision and recall on pairs of wrong and right sentences."""
