"""Many hints of one kind take one line of the text output."""

from support import TYPO, write


def draft(lapses):
    usual = "".join(f"{n}階のプリンターを使います。\n" for n in range(30))
    return usual + "プリンタを止めます。\n" * lapses + TYPO


def test_many_hints_take_one_line_and_the_warning_keeps_its_own(cli, folder):
    write(folder / "a.md", draft(6))
    outcome = cli("check", "--language", "en", "a.md")
    collapsed, warning, *_ = outcome.out.splitlines()
    assert collapsed == (
        "a.md:31:1: hint[variant] 6 hints: 「プリンタ」→「プリンター」 ×6 (--all-hints shows each)"
    )
    assert warning.startswith("a.md:37:") and "6 hints" in outcome.err


def test_a_few_hints_are_shown_in_full(cli, folder):
    assert cli("check", write(folder / "a.md", draft(5))).out.count("hint[variant]") == 5


def test_the_option_and_the_machine_formats_keep_every_hint(cli, folder):
    path = write(folder / "a.md", draft(6))
    assert cli("check", "--all-hints", path).out.count("hint[variant]") == 6
    assert cli("check", "--format", "github", path).out.count("seigo variant") == 6
    assert len(cli("check", "--format", "json", path).json) == 7
