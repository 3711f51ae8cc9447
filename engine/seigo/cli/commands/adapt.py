"""`seigo adapt` learns the terms of the user's documents, and saves them as an overlay."""

from argparse import Namespace

from seigo.cli import messages
from seigo.cli.running.run import read_prose
from seigo.cli.running.targets import Targets
from seigo.cli.terminal import complain
from seigo.models.model import open_model
from seigo.text.symbols import fold
from seigo.wording.phrase import Phrase
from seigo_train.adapt import learn_overlay
from seigo_train.bundle_writer import require_room
from seigo_train.progress import track

_NO_TEXT = Phrase("学習できる日本語の文がありません", "found no Japanese text to learn from")


def run(arguments: Namespace) -> int:
    require_room(arguments.output, "overlay")
    model = open_model(arguments.model)
    model.require_words("adapt")
    targets = Targets(arguments)
    tracked = track(list(targets), messages.READING.say(targets.language))
    documents = read_prose(targets, tracked)
    sentences = [fold(span.prose) for _, document in documents for span in document.sentences]
    status = targets.report_errors()
    if not sentences:
        if not targets.errors:
            complain(_NO_TEXT.say(targets.language))
        return 2
    terms = learn_overlay(sentences, model.lexicon, arguments.cutoff, arguments.output)
    characters, folder = sum(map(len, sentences)), arguments.output.as_posix()
    complain(messages.LEARNED.say(targets.language, terms, characters, folder))
    return status
