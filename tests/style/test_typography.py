"""The rare one of two conventions, in a document or a project."""

import pytest
from marked_text import findings_of, marked, mended
from support import write

import seigo


@pytest.mark.parametrize(
    ("text", "wrong", "right"),
    [
        ("机が12台、棚が4台、椅子が30脚、鏡が{}枚あります。", "２", "2"),
        ("机が１２台、棚が４台、椅子が３０脚、鏡が{}枚あります。", "2", "２"),
        ("DVDとCDとUSBと{}を売ります。", "ＴＶ", "TV"),
        ("机が12台、棚が4台、皿が30枚、鏡が{}枚あります。", "六", "6"),
        ("机が十二台、棚が四台、皿が三十枚、鏡が{}枚あります。", "16", "十六"),
        ("春は花、夏は海、秋は月、冬は{}雪が美しい。", "，", "、"),
        ("春が来た．夏が来た．秋が来た．冬が来た{}", "。", "．"),
        (
            "朝は Slack を見る。昼は Zoom で話す。夜は Teams で話す。後は{}を読む。",
            "Kindle",
            " Kindle ",
        ),
        ("兄（長男）と姉（長女）と弟（次男）と妹{}がいる。", "(次女)", "（次女）"),
        ("YouTubeを見る。YouTubeで学ぶ。{}に載せる。", "Youtube", "YouTube"),
        ("Blu-rayを買う。Blu-rayを見る。{}を貸す。", "BluRay", "Blu-ray"),
        ("菊池さんが来た。菊池さんは医師だ。{}さんと話した。", "菊地", "菊池"),
        ("髙橋様が来た。髙橋様は医師だ。{}様と話した。", "高橋", "髙橋"),
    ],
)
def test_the_rare_form_takes_the_usual_one(text, wrong, right):
    assert mended("consistency", text.format(wrong)) == text.format(right)
    assert marked("consistency", text.format(right)) == []
    assert {each.severity for each in findings_of("consistency", text.format(wrong))} == {"hint"}


@pytest.mark.parametrize(
    "text",
    [
        "机が12台、棚が４台、椅子が30脚、鏡が２枚、皿が100枚あります。",
        "机が12台、棚が4台、皿が30枚ある。一人で九州の五日市へ行き、もう一つ買った。",
        "机が12台、棚が4台、皿が30枚ある。『七人の侍』を見た。",
        "春は花、夏は海、秋は月、冬は，雪と，氷が美しい。",
        "朝は Slack を見る。昼は Zoom で話す。夜は Teams で話す。後は**Kindle**を読む。",
        "WHOが言う。WHOが動く。WHOが勧める。英語のwhoは代名詞だ。",
        "Dockerを入れる。Dockerを使う。Dockerは速い。dockerコマンドを打つ。",
        "菊池社長が来た。菊池社長は医師だ。菊地先生とも話した。",
        "Githubを見る。Githubで学ぶ。GitHubに載せる。",
        "菊池さんが来た。菊池さんは医師だ。菊池さんと菊地さんは別人だ。",
    ],
)
def test_conventions_and_other_words_are_left_alone(text):
    assert marked("consistency", text) == []


def test_a_project_decides_for_a_short_document(checker, tmp_path):
    write(tmp_path / "a.md", "春は花，夏は海，秋は月，冬は雪がよい。\n")
    where = {"path": tmp_path / "b.md", "project": seigo.Project(tmp_path)}
    [found] = checker.check("朝は、散歩をします。", **where)
    assert found.fixes[0].text == "，" and "プロジェクト" in found.reason
    assert checker.check("朝は、散歩をし、本を読み、絵を描きます。", **where) == []


def test_the_point_of_a_list_marker_is_no_full_stop():
    text = "朝です。\n\n昼です。\n\n夜です。\n\n雨です。\n\n雪です。\n\n晴れです。\n\n{}．窓を開けます。\n"
    assert marked("consistency", text.format("ⅱ")) == []
    assert marked("consistency", text.format("曇りです")) == ["．"]
