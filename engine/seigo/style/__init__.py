"""Findings that need no network: odd characters, misspellings, variants and a team's rules."""
