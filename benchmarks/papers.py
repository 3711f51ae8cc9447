"""Repeat the papers' experiments, and print each published figure, ours, and why they differ."""

import argparse
from pathlib import Path

import harness  # noqa: F401  # first, as it limits numpy's threads
import papers_araki
import papers_takeuchi

EXPERIMENTS = {
    "detection": papers_araki.detection,
    "correction": papers_araki.correction,
    "substitution": papers_takeuchi.substitution,
    "adaptation": papers_takeuchi.adaptation,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds corpus/")
    parser.add_argument("--only", choices=EXPERIMENTS, help="one experiment")
    parser.add_argument(
        "--default",
        action="store_true",
        help="only the rows that depend on the default model; trains nothing",
    )
    arguments = parser.parse_args()
    if not (arguments.data / "corpus").is_dir():
        parser.error(f"{arguments.data} has no corpus/ folder")
    for name, experiment in EXPERIMENTS.items():
        if arguments.only in (None, name):
            experiment(arguments.data.resolve(), arguments.default)


if __name__ == "__main__":
    main()
