"""Inconsistent spelling."""

import pytest
from support import write

import seigo
from seigo.text.edits import apply_edits

FRAMES = ["{}について説明します。", "{}の記録を残します。", "{}は明日から変わります。"]


def mostly(usual, rare="", frames=FRAMES):
    return "\n\n".join([*(frame.format(usual) for frame in frames), rare]) + "\n"


def variants(checker, text, **where):
    return [each for each in checker.check(text, **where) if each.code == "variant"]


def unified(checker, text, **where):
    fixes = [each.fixes[0] for each in variants(checker, text, **where)]
    return apply_edits(text, checker.edits(text, fixes, **where))


@pytest.mark.parametrize(
    ("usual", "rare", "right"),
    [
        ("プリンター", "プリンタを買いました。", "プリンターを買いました。"),
        ("プリンタ", "プリンターを買いました。", "プリンタを買いました。"),
        ("プリンター", "カラープリンタを買いました。", "カラープリンターを買いました。"),
        ("プリンター", "ﾌﾟﾘﾝﾀを買いました。", "ﾌﾟﾘﾝﾀｰを買いました。"),
        ("インターフェース", "インタフェイスを変えた。", "インターフェースを変えた。"),
        ("バイオリン", "ヴァイオリンを弾いた。", "バイオリンを弾いた。"),
        ("ミルトラーダー", "ミルトラーダを使った。", "ミルトラーダーを使った。"),
        ("打ち合わせ", "打合せを始めます。", "打ち合わせを始めます。"),
        ("申込", "申し込みが増えた。", "申込が増えた。"),
        ("メモリ", "メモリーを増やした。", "メモリを増やした。"),
        ("2か月の休み", "工事に5カ月かかった。", "工事に5か月かかった。"),
        ("子ども", "子供と出かけた。", "子どもと出かけた。"),
        ("保存できる形式", "印刷も出来ます。", "印刷もできます。"),
        ("走ること", "泳ぐ事も好きです。", "泳ぐことも好きです。"),
        ("既に届いた品", "すでに売れました。", "既に売れました。"),
        ("行う作業", "点検を行ないます。", "点検を行います。"),
    ],
)
def test_the_lone_spelling_takes_the_usual_one(checker, usual, rare, right):
    assert unified(checker, mostly(usual, rare)) == mostly(usual, right)


def test_the_hint_has_the_counts_and_leaves_the_exit_status(cli):
    text = mostly("プリンター", "プリンタを買いました。").encode()
    outcome = cli("check", "--format", "json", "-", stdin=text)
    [finding] = outcome.json
    assert (outcome.status, finding["code"], finding["severity"]) == (0, "variant", "hint")
    assert "プリンター 3回、プリンタ 1回" in finding["message"]
    assert cli("fix", "--all", "-", stdin=text).out == text.decode()


@pytest.mark.parametrize(
    "text",
    [
        mostly("プリンタ"),
        "プリンタを買った。プリンターを売った。",
        mostly("ビール", "ビルに入りました。"),
        mostly("ルビー", "ルビを振りました。"),
        mostly("モニター", "モニタリングを続けます。"),
        mostly("申し込み", "申込書を出します。"),
        mostly("受付", "書類を受け付けます。今日から受け付け、明日締め切ります。"),
        mostly("話", "友人と話しました。"),
        mostly("行なう作業", "京都へ行った。"),
        mostly("プリンター", "『プリンタの歴史』を読み、「プリンタ」と入力した。"),
        mostly("読んでください", "お茶を下さい。", ["本を{}。", "紙を{}。", "札を{}。"]),
        mostly("走ること", "事の次第を話します。"),
        mostly("良い本", "この店にはよく来ます。"),
        mostly("動くような仕組み", "山田様が来ました。"),
        mostly("動くような仕組み", "花が散る様は美しい。"),
        mostly("子供", "こども家庭庁に尋ねました。"),
        mostly("プリンター", "> プリンタを買いました。"),
    ],
)
def test_other_words_and_customs_are_no_variants(checker, text):
    assert variants(checker, text) == []


def test_kana_against_kanji_is_a_setting(checker):
    text = "本を読んでください。紙を切ってください。名前を書いて下さい。"
    assert unified(checker, text) == text.replace("下さい", "ください")
    assert variants(seigo.Checker(seigo.Settings(kana_variants=False)), text) == []


def test_a_word_gets_one_form_whatever_its_part_of_speech(checker):
    text = (
        "これは良い案です。あれも良い案です。今日は天気が良い。とても良い店です。駅へはよく行きます。"
        "よく眠ります。よく笑います。良く晴れました。もう帰ってもよい。"
    )
    assert variants(checker, text) == []
    text = "色々な本がある。色々と試した。色々考えた。いろいろな店がある。"
    assert unified(checker, text) == text.replace("いろいろ", "色々")


def test_a_writer_who_mixes_kana_and_kanji_freely_is_left_alone(checker):
    assert variants(checker, mostly("歩くこと") * 2 + mostly("走る事")) == []


def test_the_title_of_a_page_elsewhere_keeps_its_spelling(checker):
    text = mostly("プリンター", "[プリンタの選び方](https://example.com/)を読みました。")
    assert variants(checker, text, path="a.md") == []


@pytest.mark.parametrize(
    "setting", [{"variants": False}, {"hints": False}, {"words": ["プリンタ"]}]
)
def test_settings_switch_them_off(setting):
    text = mostly("プリンター", "プリンタを買いました。")
    assert variants(seigo.Checker(seigo.Settings(**setting)), text) == []


def test_what_is_switched_off_does_not_count(checker):
    text = (
        f"<!-- seigo-disable -->\n{mostly('プリンター')}<!-- seigo-enable -->\nプリンタを買った。"
    )
    assert variants(checker, text, path="a.md") == []


def test_unifying_changes_each_link_once(checker):
    rare = "# プリンタとスキャナ\n\n[プリンタの節](#プリンタとスキャナ)を見てください。"
    text = mostly("プリンターとスキャナー", rare)
    right = rare.replace("プリンタ", "プリンター").replace("スキャナ", "スキャナー")
    assert unified(checker, text, path="a.md") == mostly("プリンターとスキャナー", right)


def test_a_project_decides_unless_the_document_has_a_habit(cli, folder):
    write(folder / "docs/a.md", mostly("プリンター") + mostly("このプリンター"))
    write(folder / "docs/b.md", "プリンタを買いました。\n")
    write(folder / "docs/c.md", mostly("プリンタ"))
    [finding] = cli("check", "--format", "json", "docs").json
    assert finding["path"].endswith("b.md") and "プリンター 6回、プリンタ 4回" in finding["message"]
    assert cli("check", "--format", "json", "docs/b.md").json == []


def test_an_editors_text_replaces_its_file_in_the_counts(checker, tmp_path):
    path = write(tmp_path / "a.md", mostly("プリンター"))
    project = seigo.Project(tmp_path)
    assert variants(checker, "プリンタを買った。", path=path, project=project) == []
    assert variants(checker, "プリンタを買った。", path=tmp_path / "b.md", project=project)


def test_the_command_lists_a_projects_variants(cli, folder):
    write(folder / "a.md", mostly("プリンター", "書いて下さい。"))
    write(folder / "b.md", "書いてください。\r\n`プリンタ`と😀プリンタを買いました。\n")
    assert "下さる 1, くださる 1" in cli("variants", ".").out
    write(folder / "seigo.toml", "kana-variants = false\n")
    assert cli("variants", ".") == (0, "プリンター 3, プリンタ 1\n  b.md:2:9: プリンタ\n", "")
    printers, please = cli("variants", "--kana", "--format", "json", ".").json
    place = {"path": "b.md", "start": 18, "end": 22, "line": 2, "column": 9}
    assert printers["spellings"][1] == {"text": "プリンタ", "count": 1, "places": [place]}
    assert [each["text"] for each in please["spellings"]] == ["下さる", "くださる"]
    write(folder / "seigo-dictionary.txt", "プリンタ\n")
    assert cli("variants", ".").out == ""
    assert cli("variants", "missing.md").status == 2
