"""The list of linters."""

from typing import Any

from seigo.style.dates.linter import DateLinter
from seigo.style.false_kana import FalseKanaLinter
from seigo.style.house_rules import HouseRuleLinter
from seigo.style.invisible import InvisibleLinter
from seigo.style.latin.linter import LatinWordLinter
from seigo.style.linter import Linter
from seigo.style.misspellings import MisspellingLinter
from seigo.style.numbers.item_counts import ItemCountLinter
from seigo.style.numbers.numbering import NumberingLinter
from seigo.style.numbers.separators import SeparatorLinter
from seigo.style.punctuation.bracket_widths import BracketWidthLinter
from seigo.style.punctuation.doubled import DoubledMarkLinter
from seigo.style.punctuation.full_stops import FullStopLinter, RunOnLinter
from seigo.style.punctuation.lone_brackets import LoneBracketLinter
from seigo.style.punctuation.spaces import SplitWordLinter
from seigo.style.radicals import RadicalLinter
from seigo.style.simplified import SimplifiedLinter
from seigo.style.surnames import SurnameLinter
from seigo.style.typography.latin_case import LatinCaseLinter
from seigo.style.typography.linter import TypographyLinter
from seigo.style.usage.correspondence import CorrespondenceLinter
from seigo.style.usage.honorifics import HonorificLinter
from seigo.style.usage.idioms import IdiomLinter
from seigo.style.usage.redundancy import RedundancyLinter
from seigo.style.usage.register import RegisterLinter
from seigo.style.variants import KanaVariantLinter, VariantLinter

# Where two linters mark the same words with the same severity, the earlier one is shown.
LINTERS: tuple[type[Linter[Any]], ...] = (
    HouseRuleLinter,
    SimplifiedLinter,
    InvisibleLinter,
    RadicalLinter,
    FalseKanaLinter,
    MisspellingLinter,
    DateLinter,
    SeparatorLinter,
    NumberingLinter,
    ItemCountLinter,
    DoubledMarkLinter,
    SplitWordLinter,
    LoneBracketLinter,
    BracketWidthLinter,
    FullStopLinter,
    RunOnLinter,
    HonorificLinter,
    CorrespondenceLinter,
    IdiomLinter,
    RedundancyLinter,
    RegisterLinter,
    VariantLinter,
    KanaVariantLinter,
    LatinWordLinter,
    SurnameLinter,
    LatinCaseLinter,
    TypographyLinter,
)
