"""Seeking a pattern by its first characters finds what a plain search does."""

import re

from hypothesis import given
from hypothesis import strategies as st

from seigo.text.mask import matches_at


@given(st.text("ab]^\n", max_size=20), st.sampled_from([r"a[ab]*\]", r"(?<!b)[a^]b?", r"(?m)^\]+"]))
def test_the_matches_are_those_of_finditer(text, source):
    pattern = re.compile(source)
    found = [each.span() for each in matches_at("^a]", pattern, text)]
    assert found == [each.span() for each in pattern.finditer(text)]
