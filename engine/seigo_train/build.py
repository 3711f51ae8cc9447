"""Run the stages of training in order, skipping each that the work folder holds already."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

from seigo.errors import SeigoError
from seigo.models.alphabet import Alphabet
from seigo.models.bundle import MANIFEST, Bundle
from seigo.models.confusion import Confusion
from seigo.models.lexicon.entries import VARIANTS, Lexicon
from seigo.models.model import Model
from seigo.models.upgrade import DEFAULT_MODEL, upgraded
from seigo.style import tables
from seigo.text.syllables import pack
from seigo_train.bundle_writer import BundleWriter, require_room, write_atomically
from seigo_train.corpus import Split, corpus_files, part_of_pair, source_name
from seigo_train.counting import language_models, vocabulary
from seigo_train.counting.dictionaries import read_edict, write_headwords, write_variants
from seigo_train.counting.grammar import analysed_sample, has_grammar_tables, write_grammar_tables
from seigo_train.counting.interpolation import write_word_share
from seigo_train.counting.kanji_readings import write_kanji_readings
from seigo_train.counting.language_models import in_units
from seigo_train.counting.reading_slips import write_reading_slips
from seigo_train.counting.spellings import write_spellings
from seigo_train.counting.typos import write_typo_counts
from seigo_train.counting.word_choices import write_word_choices
from seigo_train.overlap import HeldOut
from seigo_train.pairs import Pair, read_pairs
from seigo_train.prepare import Source, analyse_sources, prepare, weighted_sample
from seigo_train.progress import console
from seigo_train.proofreading import write_proofreading
from seigo_train.proofreading.writing import has_tables
from seigo_train.ranking.examples import Sample, examples, held_out_documents
from seigo_train.ranking.judgements import Judgements
from seigo_train.recipe import Recipe
from seigo_train.typist.inject import Injector
from seigo_train.typist.input_method import InputMethod

RANKER_CHARACTERS = 750_000  # the characters taken from each genre
RANKER_SAMPLE = Sample(clean=55_000, spoiled=60_000)
FEWEST_RANKER_SENTENCES = 200
SCANNED_CHARACTERS = 60_000  # the characters of each genre that lines to scan are chosen from
COUNTED_CHARACTERS = 90_000_000  # the characters that the embedded n-grams are chosen from
_RANKERS = ("shortlist.", "ranker.", "detector.")
_WORD_TABLES = ("network-word-", "network-words.")
# `--keep-counts` does not keep these files. They are learned, or have options of their own.
_NOT_COUNTS = ("network", "reading-", *_RANKERS, "typos.", "confusion", "ocr-")


@dataclass(frozen=True)
class TrainingPlan:
    """The options of `seigo train`."""

    corpus: list[Path]
    output: Path
    work: Path
    recipe: Path | None
    pairs: list[Path]
    start_from: Path | None
    keep_counts: bool
    edict: Path | None
    network_minutes: float
    ocr_lines: int
    credits: list[Path]
    unit: str
    scope: str
    order: int
    jobs: int
    judgements: Path | None = None

    @property
    def has_words(self) -> bool:
        """Whether the model is a full one. Any other has only n-grams, for the Markov methods."""
        return (self.unit, self.scope) == ("character", "sentence")


class _Build:
    def __init__(self, plan: TrainingPlan) -> None:
        self.plan = plan
        self.recipe = Recipe.read(plan.recipe) if plan.recipe else Recipe()
        self.pairs: list[Pair] = [pair for path in plan.pairs for pair in read_pairs(path)]
        self.judgements = Judgements(plan.judgements)
        files = corpus_files(plan.corpus)
        if repeated := [name for name, n in Counter(map(source_name, files)).items() if n > 1]:
            raise SeigoError(f"two corpus files are both called {repeated[0]}; rename one")
        self._claim_work_folder(files)
        self.writer = BundleWriter(plan.work / "model")
        self._base = self._open_base()
        if plan.keep_counts:
            self._keep_counts()
        # The ranker would trust the other models too much if they had read the pairs' sentences.
        withheld = HeldOut()
        for pair in self.pairs:
            withheld.add_pair(pair.wrong, pair.right)
        self.sources: list[Source] = prepare(files, self.recipe, plan.work, plan.jobs, withheld)
        if not any(source.sentences() for source in self.sources):
            raise SeigoError("the corpus holds no sentences to train on")

    def _claim_work_folder(self, files: list[Path]) -> None:
        """Refuse a work folder of other inputs, whose stages would pass for finished."""
        plan, note = self.plan, self.plan.work / "inputs.json"
        sizes = [(path.name, path.stat().st_size) for path in (*files, *plan.pairs)]
        shape = [plan.unit, plan.scope, plan.order, plan.keep_counts]
        inputs = json.dumps(
            [sizes, repr(self.recipe), *shape, bool(plan.start_from), bool(plan.edict)]
        )
        if note.exists() and note.read_text(encoding="utf-8") != inputs:
            raise SeigoError(
                f"{plan.work}: it holds the work of other inputs; choose another --work"
            )
        plan.work.mkdir(parents=True, exist_ok=True)
        note.write_text(inputs, encoding="utf-8")

    def _open_base(self) -> Bundle:
        """Open the model that lends whatever is not trained anew.

        A model to start from is copied to the work folder, since the output may replace it before
        the command is run again.
        """
        if not self.plan.start_from:
            return upgraded(Bundle(DEFAULT_MODEL))
        copy = self.plan.work / "start"
        if not (copy / MANIFEST).exists():
            Bundle(self.plan.start_from).source("network.json")
            BundleWriter(self.plan.start_from).publish(copy)
        return upgraded(Bundle(copy))

    def _keep_counts(self) -> None:
        """Copy the base model's counts, so that each stage of counting finds its work done."""
        for name in self._base.names():
            if not name.startswith(_NOT_COUNTS) and not self.writer.has(name):
                self.writer.file(name, self._base.content(name))

    def _shuffled(self) -> Path:
        path = self.plan.work / "shuffled.txt"
        if not path.exists():
            sentences = list(weighted_sample(self.sources, self.recipe, 0))
            Random(0).shuffle(sentences)
            write_atomically(path, ("\n".join(sentences) + "\n").encode())
        return path

    def _pairs_of(self, part: Split) -> list[Pair]:
        return [pair for pair in self.pairs if part_of_pair(pair) is part]

    def _inherit(self, what: str, *prefixes: str) -> None:
        console.print(f"Taking {what} from {self.plan.start_from or 'the default model'}")
        for name in self._base.names():
            if name.startswith(prefixes):
                self.writer.file(name, self._base.content(name))

    def characters(self) -> None:
        plan, writer = self.plan, self.writer
        writer.json("model", {"unit": plan.unit, "scope": plan.scope})
        if writer.has("characters.json"):
            return
        sentences = language_models.character_sample(self.sources, self.recipe)
        units = [unit for each in sentences for unit in in_units(each, plan.unit, plan.scope)]
        units = list(map(pack, units)) if plan.unit == "syllable" else units
        text = self._shuffled().read_text(encoding="utf-8") if plan.has_words else "".join(units)
        writer.json("alphabet", vocabulary.commonest_characters(text))
        with console.status("Counting character n-grams"):
            language_models.write_character_model(writer, units, plan.order)

    def words(self) -> None:
        if not self.writer.has("words.json"):
            analyse_sources(self.sources, self.plan.jobs)
            vocabulary.write_lexicon(self.writer, vocabulary.count_words(self.sources, self.recipe))
            language_models.write_word_models(self.writer, self.sources, self.recipe)
            write_word_share(self.writer, self.sources)
        if self.pairs:
            write_typo_counts(self.writer, self.pairs)
        else:
            self._inherit("the error model", "typos.")
        # The typist imitates these misreadings, before any new ones are scanned.
        self._inherit("the OCR errors", "confusion")

    def grammar(self) -> None:
        if not has_grammar_tables(self.writer):
            write_grammar_tables(self.writer, analysed_sample(self.sources, self.recipe))

    def dictionaries(self) -> None:
        if not self.plan.edict:
            self._inherit("the dictionaries", "headwords")
            return
        stages = {"headwords.npy": write_headwords, f"{VARIANTS}.marisa": write_variants}
        if missing := [write for name, write in stages.items() if not self.writer.has(name)]:
            with console.status("Reading the dictionaries"):
                edict = read_edict(self.plan.edict)
                for write in missing:
                    write(self.writer, edict)

    def proofreading(self) -> None:
        if not self.plan.edict:
            self._inherit("the tables of misspellings and variants", tables.PREFIX)
        elif not has_tables(self.writer):
            write_proofreading(self.writer, self.plan.edict, self.sources, Confusion(self._base))

    def _network_tables(self, start: Bundle | None) -> None:
        """Write the tables that give the network's rows their meaning.

        Those of `start` keep theirs.
        """
        writer = self.writer
        characters = start.json("network-alphabet") if start else writer.open().json("alphabet")
        writer.json("network-alphabet", characters)
        grams = start.array("network-grams") if start else None
        if grams is None or not self.plan.keep_counts:
            text = self._shuffled().read_text(encoding="utf-8")[:COUNTED_CHARACTERS]
            grams = vocabulary.embedded_grams(text, Alphabet(characters), grams)
        writer.array("network-grams", grams)
        lexicon = Lexicon(writer.open())
        write_reading_slips(writer, lexicon, self._pairs_of(Split.MODELS))
        if not start:
            write_word_choices(writer, lexicon)
        elif self.plan.keep_counts:
            self._inherit("the word head's words", *_WORD_TABLES, "network-spelling", "reading-k")
        else:
            self._inherit("the word head's words", *_WORD_TABLES)

    def network(self) -> None:
        if not self.plan.network_minutes:
            self._inherit("the network", "network", "reading-")
            return
        from seigo_train.network.exporting import write_network
        from seigo_train.network.fitting import Job, fit_network

        plan, writer, checkpoint = self.plan, self.writer, self.plan.work / "network.npz"
        start = self._base.folder if plan.start_from else None
        if not checkpoint.exists():
            self._network_tables(self._base if start else None)
        if not writer.has("network-spellings.npy"):
            phrases = read_edict(plan.edict).words if plan.edict else []
            write_spellings(writer, phrases, self._shuffled().read_text(encoding="utf-8"))
        if not writer.has("reading-kanji.json"):
            write_kanji_readings(writer, Lexicon(writer.open()))
        job = Job(
            *(self._shuffled(), writer.folder, start, checkpoint),
            *(plan.network_minutes, plan.jobs, self._pairs_of(Split.MODELS)),
        )
        network, summary = fit_network(job)
        weights = {name: value.numpy() for name, value in network.state_dict().items()}
        write_network(writer, weights, summary)

    def _held_out(self, characters: int) -> list[tuple[str, list[str]]]:
        documents = list(held_out_documents(self.sources, self.recipe, Split.RANKER, characters))
        if sum(len(document) for _, document in documents) < FEWEST_RANKER_SENTENCES:
            raise SeigoError(
                f"the corpus is too small to train a ranker: {FEWEST_RANKER_SENTENCES} held-out "
                "sentences are needed; list a file under left_out in a recipe"
            )
        return documents

    def ranker(self) -> None:
        if not (self.pairs or self.plan.network_minutes):
            self._inherit("the ranker", *_RANKERS)
            return
        from seigo_train.ranking.ranker import train_rankers

        model = Model(self.writer.folder)
        # A network that is taken as it is has not learned from any of the pairs.
        pairs = self._pairs_of(Split.RANKER) if self.plan.network_minutes else self.pairs
        injector = Injector(model, 1, InputMethod(), pairs)
        documents = self._held_out(RANKER_CHARACTERS)
        cases = list(examples(documents, pairs, injector, self.judgements, RANKER_SAMPLE))
        train_rankers(self.writer, model, cases, [document for _, document in documents])

    def ocr(self) -> None:
        if not self.plan.ocr_lines:
            self._inherit("the OCR forests", "ocr-")
            return
        from seigo_train.ocr.forests import train_ocr
        from seigo_train.ocr.scanning import scanned_pages

        documents = [document for _, document in self._held_out(SCANNED_CHARACTERS)]
        pages = scanned_pages(documents, self.plan.ocr_lines, self.plan.work / "scans.json")
        train_ocr(self.writer, pages, [each for document in documents for each in document])


def build_model(plan: TrainingPlan) -> None:
    require_room(plan.output, "model")
    if plan.keep_counts and not plan.has_words:
        raise SeigoError("--unit and --scope need new counts; leave out --keep-counts")
    credits = {
        f"credits-{path.absolute().parent.name}-{path.name}": path.read_bytes()
        for path in plan.credits
    }
    build = _Build(plan)
    build.characters()
    if plan.has_words:
        for stage in (
            build.words,
            build.grammar,
            build.dictionaries,
            build.proofreading,
            build.network,
            build.ranker,
            build.ocr,
        ):
            stage()
    build.writer.publish(plan.output)
    for name, content in credits.items():
        (plan.output / name).write_bytes(content)
