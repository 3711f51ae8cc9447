"""The list of linters."""

from typing import Any

from seigo.style.false_kana import FalseKanaLinter
from seigo.style.house_rules import HouseRuleLinter
from seigo.style.invisible import InvisibleLinter
from seigo.style.linter import Linter
from seigo.style.misspellings import MisspellingLinter
from seigo.style.radicals import RadicalLinter
from seigo.style.simplified import SimplifiedLinter
from seigo.style.variants import KanaVariantLinter, VariantLinter

# Where two linters mark the same words with the same severity, the earlier one is shown.
LINTERS: tuple[type[Linter[Any]], ...] = (
    HouseRuleLinter,
    SimplifiedLinter,
    InvisibleLinter,
    RadicalLinter,
    FalseKanaLinter,
    MisspellingLinter,
    VariantLinter,
    KanaVariantLinter,
)
