"""The words that an edit touches."""

from hypothesis import example, given
from hypothesis import strategies as st

from seigo.pipeline.edited_words import EditedWords
from seigo.text.edits import Edit


def spelling(words):
    return "".join(word.surface for word in words)


@given(
    st.text("にわはとりるが本", min_size=1, max_size=12),
    st.integers(0, 12),
    st.text("るに", max_size=1),
)
@example("にわにはにわとりがいる", 4, "る")  # The words before the edit are cut anew.
def test_each_version_numbers_its_own_words(text, place, inserted):
    place = min(place, len(text) - 1)
    edited = EditedWords(text, Edit(place, place + (not inserted), inserted))
    heads = (
        edited.all_before[: edited.numbers_before.start],
        edited.all_after[: edited.numbers_after.start],
    )
    assert list(map(spelling, heads)) == [text[: edited.start]] * 2
