"""The candidates that the final ranker learns from, for the benchmarks that refit it."""

from pathlib import Path

import harness

from seigo.grammar.notation import read_grammar
from seigo.methods.typing.method import TypingErrors
from seigo.models.model import open_model
from seigo_train.corpus import Split, part_of_pair
from seigo_train.pairs import Pair
from seigo_train.ranking import ranker
from seigo_train.ranking.examples import Sample, examples
from seigo_train.ranking.judgements import Judgements
from seigo_train.ranking.rows import Rows
from seigo_train.typist.inject import Injector
from seigo_train.typist.input_method import InputMethod

GENRE_CHARACTERS = 25_000


def ranker_rows(data: Path, pairs: list[Pair]) -> Rows:
    """Those of the pairs and the text that the network never saw, with and without typos."""
    model = open_model()
    pairs = [pair for pair in pairs if part_of_pair(pair) is Split.RANKER]
    documents = [
        (genre, harness.first_characters((s for each in some for s in each), GENRE_CHARACTERS))
        for genre, some in harness.test_documents(data).items()
    ]
    pages = [
        (genre, each[n : n + 50]) for genre, each in documents for n in range(0, len(each), 50)
    ]
    method = TypingErrors(model, read_grammar())
    injector = Injector(model, 2, InputMethod())
    sample = Sample(2 * GENRE_CHARACTERS, GENRE_CHARACTERS // 4)
    cases = list(examples(pages, pairs, injector, Judgements(harness.JUDGEMENTS), sample))
    rows = ranker.propose_all(method, cases)
    return ranker.verify_all(method, rows, ranker.fit_shortlist(rows).unseen_log_odds)
