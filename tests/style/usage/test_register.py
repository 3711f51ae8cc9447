import random

import pytest
from marked_text import findings_of, marked, mended
from paired_text import wrong_and_right

import seigo

POLITE = "畑は川の近くにあります。春には豆をまきます。"
PLAIN = "畑は川の近くにある。春には豆をまく。"
ODD = "秋には芋を掘る予定である。"


@pytest.mark.parametrize(
    "case",
    [
        "収穫の時期は秋[である>です]。",
        "去年の夏は不作[だった>でした]。",
        "来年は豊作になる[だろう>でしょう]。",
        "朝と夕方に水を[やる>やります]。",
        "先週は畑の草を[抜いた>抜きました]。",
        "この畑では農薬を[使わない>使いません]。",
        "この畑には井戸が[ない>ありません]。",
        "隣の畑から猫が[くる>きます]。",
        "冬には皆で薪を[割る>割ります]。",
        "この畑の土は[柔らかい>柔らかいです]。",
    ],
)
def test_a_plain_sentence_among_polite_ones(case):
    wrong, right = wrong_and_right(POLITE + case + POLITE)
    assert mended("register", wrong) == right
    assert not findings_of("register", right)


@pytest.mark.parametrize(
    "case",
    [
        "収穫の時期は秋[です>である]。",
        "昼には茶を[飲みました>飲んだ]。",
        "昨日は市場へ[行きました>行った]。",
        "この畑には井戸が[ありません>ない]。",
        "去年は肥料を[使いませんでした>使わなかった]。",
        "この畑の土は[柔らかいです>柔らかい]。",
    ],
)
def test_a_polite_sentence_among_plain_ones(case):
    wrong, right = wrong_and_right(PLAIN + case + PLAIN)
    assert mended("register", wrong) == right


@pytest.mark.parametrize(
    ("path", "aside"),
    [
        ("a.txt", f"「{ODD}」"),
        ("a.txt", f"「豆をまく。\n\n{ODD}\n\n冬は休む。」"),
        ("a.txt", f"（{ODD}）"),
        ("a.txt", f"・{ODD}"),
        ("a.txt", f"図2　{ODD}"),
        ("a.txt", f"> {ODD}"),
        ("a.txt", f"予定は次のとおりです。\n\n{ODD}"),
        ("a.txt", f"{ODD}\n冬には畑を休ませる。"),
        ("a.txt", "畑の土をよく耕す。"),
        ("a.md", f"- {ODD}"),
        ("a.md", f"1. 豆です。\n\n   {ODD}"),
        ("a.md", f"> {POLITE}{ODD}"),
        ("a.md", f"## {ODD}"),
        ("a.md", f"| 秋 |\n|---|\n| {ODD} |"),
        ("a.html", f"<blockquote>\n<p>{ODD}</p>\n</blockquote>"),
        ("a.tex", f"\\begin{{quote}}\n{ODD}\n\\end{{quote}}"),
    ],
)
def test_only_running_text_is_judged(path, aside):
    around = "<p>{}</p>" if path == "a.html" else "{}"
    text = "\n\n".join([around.format(POLITE * 3), "{}", around.format(POLITE * 3)])
    assert findings_of("register", text.format(around.format(ODD)), path)
    assert not findings_of("register", text.format(aside), path)


def test_a_long_list_does_not_outvote_the_text():
    text = POLITE + ODD + POLITE + "\n\n" + "- 豆をまく準備をする。\n" * 20
    assert marked("register", text, "a.md") == ["予定である"]


@pytest.mark.parametrize(
    "text",
    [
        POLITE + ODD,
        (POLITE + PLAIN) * 4,
        PLAIN + "詳しくは付録を見てください。" + PLAIN,
        PLAIN + "夜明けに目を覚ます。" + PLAIN,
        POLITE + "これは困った。" + POLITE,
        POLITE + "いつか海の近くで暮らしたい。" + POLITE,
        POLITE + "土を作ってから種をまく。それが畑の基本です。" + POLITE,
        "ちょっと暑いですね。豆とか芋とかを植えてます。水やりを忘れて枯らした。" + POLITE,
    ],
)
def test_a_change_of_register_may_be_meant(text):
    assert not findings_of("register", text)


def test_each_part_of_a_long_document_has_its_own_register():
    assert marked("register", POLITE * 5 + ODD + (POLITE + "\n") * 300 + (PLAIN + "\n") * 300) == [
        "予定である"
    ]


def test_edits_give_the_findings_of_a_fresh_check():
    chance, checker, check, codes = random.Random(1), seigo.Checker(), None, set()
    pieces = [ODD, ODD, POLITE * 20, "\n\n", "\n\n- ", "\n\n> ", "「", "」", "", "", "\n\n前略\n\n"]
    pieces += ["\n\n草々\n\n", "\n\n敬具\n\n", "\n\n拝啓\n\n"]
    text = "".join(f"{POLITE * 2}{ODD * (n % 33 == 0)}\n\n" for n in range(220))
    for _ in range(30):
        start = text.find("。", chance.randrange(len(text) - 200)) + chance.choice((1, 1, 0))
        text = text[:start] + chance.choice(pieces) + text[start + chance.choice((0, 0, 9, 150)) :]
        check = checker.begin(text, path="a.md", previous=check)
        while not check.done:
            check.step()
        assert check.findings() == checker.check(text, path="a.md")
        codes |= {each.code for each in check.findings()}
    assert {"register", "honorific"} <= codes


def test_a_line_for_each_sentence_is_running_text():
    text = f"{POLITE}畑の土をよく耕す。{POLITE}".replace("。", "。\n")
    assert marked("register", text) == ["耕す"]
