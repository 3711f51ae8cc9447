"""A checker is made from the settings that can be used, and the others are listed."""

import pytest
from support import write

import seigo


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('# hints\nlanguage = "en"\nhint = false', 3, "unknown key 'hint'"),
        ('sensitivity = "loud"\nlanguage = "en"', 1, "sensitivity is 'loud'"),
        ('language = "en"\nwords = ["閉じ忘れ]\n', 2, "not valid TOML"),
        ('language = "en"\n\ndictionaries = ["none.txt"]', 3, "none.txt"),
        ('language = "en"\nmodel = "nowhere"', 2, "nowhere"),
        ('hints = true\nlanguage = "en"\n[[overrides]]\npaths = ["*"]\nhints = 3', 5, "hints"),
        ('language = "en"\n[[overrides]\npaths = ["x"]\nlanguage = "ja"', 2, "not valid TOML"),
    ],
)
def test_the_fault_has_its_line_and_the_rest_holds(tmp_path, text, line, cause):
    settings = write(tmp_path / "seigo.toml", text)
    checker, [fault] = seigo.lenient_checker(tmp_path / "a.md")
    assert (checker.settings.language, fault.path, fault.line) == ("en", settings, line)
    assert cause in fault.message
    with pytest.raises(seigo.SeigoError, match=cause):
        seigo.Checker(seigo.load_settings(tmp_path / "a.md"))


def test_one_missing_dictionary_leaves_the_others(tmp_path):
    write(tmp_path / "seigo.toml", 'dictionaries = ["none.txt", "words.txt"]')
    words = write(tmp_path / "words.txt", "スケジュル\n")
    checker, [_] = seigo.lenient_checker(tmp_path)
    assert checker.settings.dictionaries == (words,)
    assert checker.check("来月のスケジュルを決めます。") == []


def test_a_fault_in_the_editors_settings_has_no_file(tmp_path):
    checker, [fault] = seigo.lenient_checker(tmp_path, defaults={"hints": 3, "language": "en"})
    assert (checker.settings.language, fault.path) == ("en", None)
