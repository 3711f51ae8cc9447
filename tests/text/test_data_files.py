"""The lists of words and kanji in the package's data folder."""

import tomllib

import pytest

from seigo.text import literary_kanji
from seigo.text.data_files import FOLDER
from seigo.text.literary_kanji import is_plainer_spelling

# In the files of wording, these keys hold messages, or a notation whose parts spaces separate.
OF_WORDING = (
    "garbled_idioms",
    "honorifics",
    "idiom_frames",
    "redundancy",
    "set_phrases",
    "wording",
)
NOT_WORDS = ("problem", "reason", "patterns", "names", "frames", "families")


def strings(value, skipped=()):
    if isinstance(value, dict):
        return [*value, *strings([v for key, v in value.items() if key not in skipped], skipped)]
    if isinstance(value, list):
        return [text for item in value for text in strings(item, skipped)]
    return [value] if isinstance(value, str) else []


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.toml")), ids=lambda path: path.name)
def test_no_item_is_several_that_were_run_together(path):
    skipped = NOT_WORDS if path.stem in OF_WORDING else ()
    items = strings(tomllib.loads(path.read_text(encoding="utf-8")), skipped)
    assert items and not [item for item in items if {" ", "\u3000", ","} & set(item)]


def test_each_group_of_literary_kanji_stands_alone():
    assert is_plainer_spelling("扶", "助") and is_plainer_spelling("食糧", "食料")
    assert is_plainer_spelling("食料", "食糧")
    assert not is_plainer_spelling("料", "助") and not is_plainer_spelling("糧", "助")


@pytest.mark.parametrize("table", [{"助": ["援", "扶料"]}, {"助料": ["援"]}, {"助": ["援 扶"]}])
def test_kanji_that_were_run_together_are_refused(table):
    with pytest.raises(TypeError):
        literary_kanji._pairs(table)
