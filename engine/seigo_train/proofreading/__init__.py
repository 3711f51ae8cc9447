"""Derive the tables of misspellings, variants and simplified kanji."""

from pathlib import Path

from seigo.models.confusion import Confusion
from seigo.models.lexicon.entries import Lexicon
from seigo_train.bundle_writer import BundleWriter
from seigo_train.prepare import Source
from seigo_train.proofreading.misspellings import Judge, count_suspects, find_suspects, judged
from seigo_train.proofreading.references import References
from seigo_train.proofreading.simplified import japanese_forms
from seigo_train.proofreading.variants import find_variants
from seigo_train.proofreading.writing import write_tables


def write_proofreading(
    writer: BundleWriter, edict: Path, sources: list[Source], glyphs: Confusion
) -> None:
    """The writer must hold the lexicon."""
    references, lexicon = References(edict), Lexicon(writer.open())
    suspects = find_suspects(references, lexicon, glyphs)
    misspellings = judged(suspects, Judge(count_suspects(suspects, sources), references))
    variants = find_variants(references, lexicon, misspellings)
    write_tables(writer, misspellings, variants, japanese_forms(lexicon))
