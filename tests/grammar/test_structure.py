"""Hints on sentences whose parts do not go together."""

import pytest

from seigo.check import messages
from seigo.grammar.usage import broken_structure
from seigo.pipeline.grammar_findings import GrammarKind
from seigo.pipeline.sentence import Sentence
from seigo.text.symbols import to_symbols


def hints(model, text):
    return [
        (hint.kind, text[hint.start : hint.end])
        for hint in broken_structure(model, Sentence(to_symbols(text)))
    ]


@pytest.mark.parametrize(
    ("text", "kind", "marked"),
    [
        ("妹の夢は、看護師になりたいです。", "twisted", "夢"),
        ("来年の目標は、毎朝走って体力をつけたいと思っています。", "twisted", "目標"),
        ("会が延びた理由は、台風が近づきました。", "twisted", "理由"),
        ("父の趣味は休日に古い時計を直します。", "twisted", "趣味"),
        ("この箱には三冊しか入ります。", "concord", "しか"),
        ("たとえ雪が積もれば、店は開けます。", "concord", "たとえ"),
        ("なぜなら、橋が工事で混んでいました。", "concord", "なぜなら"),
        ("先月の調査の結果について、課長が来週の会議で報告を。", "no_predicate", "を"),
        ("先月の調査について、課長が来週の会議で簡単な報告を。", "no_predicate", "を"),
        ("駅前の店はとても便利なです。", "no_noun", "な"),
    ],
)
def test_what_does_not_go_together_is_named(model, text, kind, marked):
    assert hints(model, text) == [(kind, marked)]


@pytest.mark.parametrize(
    "text",
    [
        "妹の夢は、看護師になることです。",
        "来年の目標は高く持ちたいです。",
        "会が延びた理由は、台風が近づいたからです。",
        "故障の原因は担当者が調べています。",
        "両者の特徴は全く異なり、意外な結果が出ました。",
        "この箱には三冊しか入りません。",
        "何がしかの礼を包みました。",
        "たとえ雪が積もっても、店は開けます。",
        "先生は、たとえ話で説明しました。",
        "なぜなら、橋が工事中だったためです。",
        "雨の日は階段が滑りやすくなりますので足元にご注意を。",
        "駅前の店はとても便利なのです。",
        "弟は「夢は空を飛びたいです」と書いた。",
    ],
)
def test_right_sentences_get_none(model, text):
    assert hints(model, text) == []


def test_a_hint_reaches_the_writer_with_its_reason(checker):
    [finding] = checker.check("妹の夢は、看護師になりたいです。")
    assert (finding.code, finding.severity) == ("grammar", "hint")
    assert "「夢は」" in finding.message and "ことです" in finding.reason


def test_every_kind_has_a_reason_in_both_languages():
    for kind in GrammarKind:
        assert messages.hint_reason("ja", kind) != messages.hint_reason("en", kind)
