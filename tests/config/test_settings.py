import pytest
from support import TYPO, write

from seigo import SeigoError, Settings, load_settings


def test_the_nearest_file_counts_and_overrides_go_by_path(tmp_path):
    write(
        tmp_path / "seigo.toml",
        'sensitivity = "low"\nwords = ["甲"]\n[[overrides]]\npaths = ["scans/"]\nprofile = "ocr"\nwords = ["乙"]',
    )
    write(tmp_path / "tool/pyproject.toml", '[project]\nname = "a"')
    write(tmp_path / "own/pyproject.toml", '[tool.seigo]\nlanguage = "en"')

    def chosen(name):
        settings = load_settings(tmp_path / name, defaults={"sensitivity": "high", "hints": False})
        return (
            settings.sensitivity,
            settings.profile,
            settings.language,
            settings.words,
            settings.hints,
        )

    assert chosen("tool/a.md") == ("low", "typing", "ja", ("甲",), False)
    assert chosen("scans/1/a.md") == ("low", "ocr", "ja", ("甲", "乙"), False)
    assert chosen("own/a.md") == ("high", "typing", "en", (), False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('sensitivity = "max"', "sensitivity is 'max'; allowed: low, normal, high"),
        ('sensitivty = "low"', "unknown key 'sensitivty'; allowed: sensitivity, profile"),
        ('exclude = "a"', "exclude is 'a'; allowed: a list of strings"),
        ("grammar = 1", "grammar is 1; allowed: true, false"),
        ("dictionaries = [1]", "dictionaries is [1]; allowed: a list of paths"),
        (
            '[[overrides]]\nprofile = "ocr"',
            "overrides must be [[overrides]] tables, each with paths",
        ),
        ("a = ", "not valid TOML"),
    ],
)
def test_a_wrong_setting_names_the_file_the_key_and_what_is_allowed(cli, folder, content, cause):
    path = write(folder / "seigo.toml", content)
    outcome = cli("check", "--language", "en", write(folder / "a.txt", TYPO))
    assert outcome.status == 2
    assert outcome.err.startswith(f"seigo: {path}: {cause}")


def test_settings_made_in_code_are_checked_too():
    with pytest.raises(SeigoError, match="profile is 'scan'"):
        Settings(profile="scan")


def test_flags_overrule_the_file(cli, folder):
    write(folder / "seigo.toml", 'language = "en"')
    assert "Possibly extra" in cli("check", "-", stdin=TYPO.encode()).out
    assert "余分な" in cli("check", "--language", "ja", "-", stdin=TYPO.encode()).out
