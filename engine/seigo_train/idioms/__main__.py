"""Write the table of set phrases, from EDICT and a corpus."""

import argparse
from pathlib import Path

from seigo.errors import SeigoError
from seigo.models.model import open_model
from seigo_train.corpus import corpus_files
from seigo_train.idioms.fillers import count_fillers
from seigo_train.idioms.phrases import frames_of, read_entries, set_phrases
from seigo_train.idioms.table import FrameTable


def build(edict: Path, corpus: list[Path]) -> str:
    files, lexicon, entries = corpus_files(corpus), open_model().lexicon, read_entries(edict)
    frames = frames_of(set_phrases(entries, lexicon))
    return FrameTable(entries, frames, lexicon).text(count_fillers(frames, files))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m seigo_train.idioms", description=__doc__)
    parser.add_argument("corpus", type=Path, nargs="+", help="corpus files, or folders of them")
    parser.add_argument("--edict", type=Path, required=True, help="the EDICT file, in EUC-JP")
    parser.add_argument("--output", type=Path, required=True, help="the TOML file to write")
    arguments = parser.parse_args()
    try:
        table = build(arguments.edict, arguments.corpus)
        arguments.output.write_text(table, encoding="utf-8", newline="\n")
    except (SeigoError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
