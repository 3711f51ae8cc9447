from hypothesis import given
from hypothesis import strategies as st

from seigo.config.dictionary import _folded
from seigo.text.symbols import fold


@given(st.sets(st.text("あか\u3099゛ｶﾞア國国神\ufa19々ー・a1 、", min_size=1, max_size=4)))
def test_folding_many_words_gives_what_folding_each_does(words):
    assert list(_folded(words)) == list(map(fold, words))
