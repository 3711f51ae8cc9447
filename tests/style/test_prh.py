"""A team's rules. The slow tests compare with the real prh: `npm install` in tests/prh."""

import json
import subprocess
import unicodedata
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, TYPO, write

import seigo
from seigo.style.prh.expressions import PatternError, compile_javascript
from seigo.style.prh.rulebook import Rulebook
from seigo.text.edits import apply_edits

REAL = ROOT / "tests/prh"
FILES = {
    "prh.yml": r"""version: 1
imports:
  - base/common.yml
  - path: base/extra.yml
    disableImports: true
    ignoreRules:
      - expected: 弊社
      - /御社/gmu
rules:
  - TypeScript
  - expected: Go
    options: {wordBoundary: true}
  - expected: No
    pattern: いいえ
  - expected: ウェブサイト
    patterns: [ホームページ, Webサイト, /ウエブ ?サイト/]
    prh: 社内の用語集による
  - expected: $1か所
    pattern: /(\d+)[ヶケ箇]所/
    specs:
      - from: 3ヶ所と３ヶ所
        to: 3か所と３ヶ所
  - expected: ヘッダー
    pattern: /(メール)?ヘッダ(?!ー)/
    regexpMustEmpty: $1
  - expected: iPad
    pattern: /\bi ?pad\b/i
  - expected: （$1）$2
    pattern: /\(([^)]+)\)/
  - expected: 注意：
    pattern: /^注:/
  - expected: 作業フォルダー
    patterns: ['D:\new\', '\d.番']
  - expected: ¥$1\n
    pattern: /\\(\d+)/
  - expected: メール
    pattern: E-mail
""",
    "base/common.yml": "version: 1\nrules:\n  - {expected: ウェブサイト, pattern: 窓口}\n  - {expected: ページ, pattern: 頁}\n",
    "base/extra.yml": "version: 1\nimports: [missing.yml]\nrules:\n  - {expected: 弊社, pattern: 当社}\n  - {expected: 貴社, pattern: 御社}\n  - {expected: ホーム, pattern: ホーム画面}\n",
}
CASES = {
    "typescriptとＴＹＰＥＳＣＲＩＰＴを学ぶ。": "TypeScriptとTypeScriptを学ぶ。",
    "goとgoogleを比べる。": "Goとgoogleを比べる。",
    "いいえを押す。": "Noを押す。",
    "ホームページの窓口の頁を見る。": "ウェブサイトの窓口のページを見る。",
    "12箇所を直す。": "12か所を直す。",
    "ヘッダとメールヘッダとヘッダーを読む。": "ヘッダーとメールヘッダとヘッダーを読む。",
    "I PADとiPadを買う。": "iPadとiPadを買う。",
    "表(別紙。後述)を見る。": "表（別紙。後述）$2を見る。",
    "注:この注:は残る。": "注意：この注:は残る。",
    "当社と御社のホーム画面です。": "当社と御社のホームです。",
    "D:\\new\\の\\d.番と5.番を開く。": "作業フォルダーの作業フォルダーと5.番を開く。",
    "\\300をE-mailで送る。": "¥300\\nをメールで送る。",
    "typescript 入門": "TypeScript 入門",
}


@pytest.fixture
def rules(tmp_path):
    for name, text in FILES.items():
        write(tmp_path / name, text)
    return tmp_path / "prh.yml"


def checker_of(*paths, **settings):
    return seigo.Checker(seigo.Settings(prh=paths, **settings))


def breaches(checker, text, **where):
    return [each for each in checker.check(text, **where) if each.code == "rule"]


def ruled(checker, text, **where):
    fixes = [fix for each in breaches(checker, text, **where) for fix in each.fixes]
    return apply_edits(text, [(fix.start, fix.end, fix.text) for fix in fixes])


def real_prh(paths, texts, path="a.txt"):
    job = json.dumps([{"rules": list(map(str, paths)), "path": path, "texts": texts}])
    done = subprocess.run(
        ["node", REAL / "apply.js"], input=job.encode(), stdout=subprocess.PIPE, check=True
    )
    return json.loads(done.stdout)[0]


def test_every_kind_of_rule(rules):
    assert [ruled(checker_of(rules), text) for text in CASES] == list(CASES.values())


@pytest.mark.parametrize("of_rules", ["NFC", "NFD"])
@pytest.mark.parametrize("of_text", ["NFC", "NFD"])
def test_decomposed_rules_and_text_match_as_composed_ones(tmp_path, of_rules, of_text):
    for name, text in FILES.items():
        write(tmp_path / name, unicodedata.normalize(of_rules, text))
    checker = checker_of(tmp_path / "prh.yml")
    results = [ruled(checker, unicodedata.normalize(of_text, text)) for text in CASES]
    assert [unicodedata.normalize("NFC", each) for each in results] == list(CASES.values())
    assert breaches(checker, unicodedata.normalize(of_text, "ヘッダーとページを見る。")) == []


@pytest.mark.parametrize(
    ("rule", "text", "result"),
    [
        ("{expected: 蚊, pattern: か}", "か\u3099かを刺す。", "か\u3099蚊を刺す。"),
        ("{expected: が, pattern: か\u3099}", "雨か\u3099降るが行く。", "雨が降るが行く。"),
        (r"{expected: が, pattern: '/か\u3099/'}", "雨か\u3099降る。", "雨が降る。"),
        ("{expected: 神, pattern: \ufa19}", "\ufa19社と神社の話。", "神社と神社の話。"),
        ("{expected: $1ー, pattern: '/(サーバ)(?!ー)/'}", "サーハ\u3099だ。", "サーハ\u3099ーだ。"),
    ],
)
def test_composing_changes_nothing_else(tmp_path, rule, text, result):
    assert ruled(checker_of(write(tmp_path / "a.yml", f"rules: [{rule}]")), text) == result


@pytest.mark.slow
def test_the_real_prh_agrees(rules):
    assert real_prh([rules], list(CASES)) == list(CASES.values())


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["media/WEB+DB_PRESS.yml", "media/techbooster.yml", "../misc/imports.yml"]
)
def test_the_real_prh_agrees_on_its_own_rule_files(name):
    path = (REAL / "node_modules/prh/prh-rules" / name).resolve()
    texts = [
        line
        for page in sorted((ROOT / "tests/snapshots").iterdir())
        for line in page.read_text(encoding="utf-8").split("\n")
    ]
    # The files' own lines hold what their patterns match.
    texts += [
        line
        for each in sorted(path.parent.glob("*.yml"))
        for line in each.read_text(encoding="utf-8").split("\n")
    ]
    texts = [each for each in texts if "prh:disable" not in each]
    rulebook = Rulebook((path,))
    ours = [
        apply_edits(text, [r.fixes[0][0] for r in rulebook.findings([text])[0]]) for text in texts
    ]
    assert ours == real_prh([path], texts) != texts


ATOMS = [
    "a",
    "B",
    "あ",
    "😀",
    "1",
    "１",
    " ",
    ".",
    r"\d",
    r"\W",
    r"\s",
    r"\S",
    "[^a]",
    r"[\wあ-ん]",
    r"[^\D１]",
    "[^]",
    r"\u3042",
    r"\u{1F600}",
    r"\uD83D\uDE00",
    r"\p{Script=Hiragana}",
    "(a|あ)",
    "(?:B1)",
    r"(B)?\1a",
]
SIGNS = ["^", "$", r"\b", r"\B", "(?=a)", "(?<!あ)"]


@pytest.mark.slow
def test_expressions_match_as_in_javascript():
    random, cases = Random(0), []
    for _ in range(1500):
        parts = [
            random.choice(ATOMS) + random.choice(["", "", "+", "*?", "{1,2}"]) for _ in range(3)
        ]
        parts.insert(random.randrange(4), random.choice([*SIGNS, "", "", "|"]))
        if sum("(a|" in each or "(B)" in each for each in parts) < 2 or r"\1" not in "".join(parts):
            text = "".join(random.choices("aAbBあん😀1１ \u3000_\n", k=12))
            cases.append(("".join(parts), random.choice(["", "i"]), text))
    script = "const cases = JSON.parse(require('fs').readFileSync(0, 'utf8')); console.log(JSON.stringify(cases.map(([s, f, t]) => t.match(new RegExp(s, 'mu' + f))?.[0] ?? '')))"
    done = subprocess.run(
        ["node", "-e", script], input=json.dumps(cases).encode(), stdout=subprocess.PIPE, check=True
    )
    for (source, flags, text), expected in zip(cases, json.loads(done.stdout), strict=True):
        expression = compile_javascript(source, flags)
        found, clues = expression.compiled.search(text), expression.clues
        assert (found[0] if found else "") == expected, (source, flags, text)
        assert not (found and clues) or any(clue in found[0] for clue in clues)


def test_a_pattern_that_was_accepted_compiles_and_its_matches_hold_a_clue():
    random, matched = Random(0), 0
    pieces = [*ATOMS, *SIGNS, *"abAB()|+?*", "[ab]", "[b-a]", r"\p{Foo}", r"\2", "{2,1}", "(?:"]
    for _ in range(3000):
        source = "".join(random.choices(pieces, k=random.randint(1, 4)))
        try:
            expression = compile_javascript(source, random.choice(["", "i"]))
        except PatternError:
            continue
        for found in expression.compiled.finditer("".join(random.choices("aAbBあん1", k=40))):
            assert not expression.clues or any(clue in found[0] for clue in expression.clues)
            matched += any(len(clue) == 2 for clue in expression.clues or ())
    assert matched > 50


@given(st.text("ab()[]{}|\\^$*+?.-,12<>=!:kupd", max_size=10))
def test_any_expression_compiles_or_gives_its_cause(source):
    try:
        assert compile_javascript(source).compiled.pattern
    except ValueError as error:
        assert str(error)


def test_findings_are_warnings_in_prose_only(cli, folder, rules):
    write(folder / "seigo.toml", 'prh = ["prh.yml"]')
    text = (
        "**ホームページ**と`ホームページ`と[例](./typescript)を見る。\n\n```\nホームページ\n```\n"
    )
    outcome = cli("check", "--format", "json", write(folder / "a.md", text))
    [finding] = [each for each in outcome.json if each["severity"] == "warning"]
    assert (outcome.status, finding["code"], finding["severity"]) == (1, "rule", "warning")
    assert finding["message"] == "表記ルール: 「ホームページ」→「ウェブサイト」 社内の用語集による"
    assert cli("fix", "--all", "a.md").status == 0
    assert (folder / "a.md").read_text(encoding="utf-8") == text.replace(
        "ホームページ", "ウェブサイト", 1
    )


def test_no_fix_rewrites_code(rules):
    [finding] = breaches(checker_of(rules), "値(`x`の和)を見る。", path="a.md")
    assert finding.fixes == () and "（…の和）" in finding.message and "prh.yml:29" in finding.reason


def test_a_long_match_hides_no_typo(rules):
    codes = [each.code for each in checker_of(rules).check(f"朝の話です({TYPO})。")]
    assert codes == ["rule", "extra-char"]


def test_dictionaries_and_comments_apply(rules):
    assert breaches(checker_of(rules, words=["typescript"]), "typescriptを学ぶ。") == []
    for comment in ("seigo-disable-next-line", "prh:disable", "prh:disable:ホーム|頁"):
        text = f"<!-- {comment} -->\nホームページを見る。\n\n頁をめくる。"
        assert [each.line for each in breaches(checker_of(rules), text, path="a.md")] == [4]


def test_targets_narrow_the_rules(tmp_path):
    rules = write(
        tmp_path / "a.yml",
        "targets:\n  - file: /\\.md$/\n    excludes: [/「.*?」/]\nrules: [{expected: ページ, pattern: 頁}]",
    )
    text = "「頁の端」の頁を見る。"
    assert ruled(checker_of(rules), text, path="a.md") == "「頁の端」のページを見る。"
    assert ruled(checker_of(rules), text, path="a.txt") == "「ページの端」のページを見る。"


def test_a_rule_overrules_the_writers_habit(rules):
    text = "ヘッダを読む。ヘッダを書く。ヘッダを消す。ヘッダーを見る。"
    codes = [each.code for each in checker_of(rules).check(text)]
    assert codes.count("rule") == 3 and "variant" not in codes


def test_a_change_to_an_imported_file_takes_effect(rules):
    checker = checker_of(rules)
    write(rules.parent / "base/common.yml", "rules: [{expected: 冊子, pattern: 本}]")
    assert checker.is_outdated()
    assert ruled(checker_of(rules), "本の頁を見る。") == "冊子の頁を見る。"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("rules:\n  - expected: a\n   pattern: b", "3: not valid YAML"),
        ("rules:\n  - expected: a\x01", "2: not valid YAML"),
        ("rules:\n  - a\n  - pattern: b", "3: expected is missing"),
        ("rules:\n  - expected: a\n    pattern: /(b/", "3: /(b/ is no regular expression"),
        ("rules:\n  - expected: a\n    pattern: /(?:b{999}){999}/", "3: /(?:b{999}){999}/ is no"),
        ("rules:\n  - expected: a\n    pattern: ''", "3: a pattern must not be empty"),
        ("rules:\n  - expected: a\n    patterns:\n      - /b/i\n      - /c/", "5: the patterns"),
        ("rules:\n  - expected: a\n    expected: b", "3: expected stands twice"),
        ("rules:\n  - expected: [a]", "2: expected must be text"),
        ("rules:\n  - expected: a\n    regexpMustEmpty: 1", "3: regexpMustEmpty must name"),
        ("rules:\n  - expected: a\n    specs:\n      - {from: A, to: b}", "4: the spec fails"),
        ("rules: a", "1: rules must be a list"),
        ("\nimports: [other.yml]", "2: cannot import other.yml"),
        ("\nimports: [prh.yml]", "2: prh.yml imports this file in turn"),
        ("name: a", "1: not a prh file"),
        ("", "1: it is empty"),
        pytest.param("[" * 5000, "", id="deep"),
    ],
)
def test_a_faulty_file_gives_its_line(cli, folder, content, cause):
    write(folder / "seigo.toml", 'prh = ["prh.yml"]')
    write(folder / "prh.yml", content)
    outcome = cli("check", "--language", "en", write(folder / "a.txt", TYPO))
    assert (
        outcome.status == 2 and f"prh.yml:{cause}" in outcome.err and outcome.err.count("\n") == 1
    )


def test_a_pattern_that_backtracks_badly_is_given_up(tmp_path):
    rules = write(
        tmp_path / "a.yml",
        "rules:\n  - {expected: a, pattern: '/(あ|ああ|.)+ん$/'}\n  - {expected: ページ, pattern: 頁}",
    )
    text = "\n\n".join(f"ん{'あ' * (60 + n)}の頁です。" for n in range(20))
    slow, *others = breaches(checker_of(rules), text)
    assert "a.yml:2" in slow.message and slow.fixes == ()
    assert [each.fixes[0].text for each in others] == ["ページ"] * 20
