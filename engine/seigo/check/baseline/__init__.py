"""Tell the findings that a baseline has recorded from those that are new.

`describing` turns a finding into an entry, `matching` pairs today's entries with the recorded ones,
and `recording` brings a baseline up to date.
"""
