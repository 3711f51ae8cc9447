"""The methods of Araki and of Takeuchi and Matsumoto."""

import pytest
from support import fixed

from seigo import Checker, Settings
from seigo.method_names import parse_method
from seigo.methods.papers.markov import Markov

PLAIN = "この問題について説明します。"


def markov(model, method):
    name, options = parse_method(method)
    return Markov(model, name, **options)


@pytest.mark.parametrize(
    ("method", "text", "spans"),
    [
        ("markov", PLAIN, []),
        ("markov", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov:order=1", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov:order=3", "この問題につ鯨て説明します。", [(6, 7)]),
        ("markov", "この問題につ鯨瓜いて説明します。", [(6, 8)]),
        ("markov:length=1", "この問題につ鯨瓜いて説明します。", []),
        ("markov:kind=missing", "この問題につ鯨て説明します。", []),
    ],
)
def test_the_length_of_a_low_run_tells_the_error(model, method, text, spans):
    assert list(markov(model, method).runs(text)) == spans


@pytest.mark.parametrize(
    ("method", "wrong"),
    [
        ("markov", "この問題につ鯨て説明します。"),
        ("markov", "この問題につ鯨いて説明します。"),
        ("markov:kind=extra", "この問題につ鯨瓜いて説明します。"),
        ("local", "この問題につ鯨て説明します。"),
        *(
            (f"global:direction={direction}", "この問題につ鯨て説明します。")
            for direction in ("forward", "backward", "middle")
        ),
        ("global:shortlist=30", "この問題につ鯨て説明します。"),
        *(
            (f"takeuchi:words={words}", "この問鯨につ瓜て説明します。")
            for words in ("combined", "word", "pos")
        ),
    ],
)
def test_each_papers_method_corrects(method, wrong):
    assert fixed(Checker(Settings(method=method)), wrong) == PLAIN
