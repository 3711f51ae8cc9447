import pytest
from marked_text import findings_of, marked, mended
from paired_text import wrong_and_right


@pytest.mark.parametrize(
    "case",
    [
        "園長が[おっしゃられました>おっしゃいました]。",
        "傘をお持ち[になられて>になって]ください。",
        "何を[召し上がられます>召し上がります]か。",
        "お礼状を[ご拝受>拝受]しました。",
        "一曲[歌わさせて>歌わせて]いただきます。",
        "屋上には[ご入場できません>ご入場いただけません]。",
        "午後の部に[ご参加される>参加される]方へ。",
        "段差に[ご注意して>ご注意]ください。",
        "廊下の椅子に[お掛けて>お掛け]ください。",
        "後ほど[ご手紙>お手紙]を差し上げます。",
        "展示は、もう[拝見されました>ご覧になりました]か。",
        "道順は駅員に[伺って>お尋ね]ください。",
        "店長は[おります>いらっしゃいます]か。",
        "森様は、何時の便でこちらへ[参ります>いらっしゃいます]か。",
        "失礼ですが、森様[でございます>でいらっしゃいます]か。",
        "私もその写真を[ご覧になりました>拝見しました]。",
        "弊社の課長がそう[おっしゃいました>申しました]。",
        "森[課長様>課長]にお渡しください。",
        "総務部　森[課長様>課長]",
        "保護者[各位殿>各位]",
        "青葉商会　[御中　>]森様",
    ],
)
def test_a_faulty_honorific_is_mended(case):
    wrong, right = wrong_and_right(case)
    assert mended("honorific", wrong) == right
    assert not findings_of("honorific", right)


@pytest.mark.parametrize(
    "text",
    [
        "来週お伺いいたします。",
        "冷めないうちにお召し上がりになってください。",
        "園長がお見えになりました。",
        "園長は絵本をお読みになっていらっしゃる。",
        "替えの鍵をご用意できます。",
        "ご入金をご確認できませんでした。",
        "来賓を控室へご案内してください。",
        "店長は本日休んでおります。",
        "私は園長がおっしゃった話を書き留めました。",
        "この項目は飛ばさせていただきます。",
        "お元気になられたそうです。",
        "総務課長　森様",
        "「おっしゃられる」は二重敬語です。",
        "殿がそう申されたのでござる。",
    ],
)
def test_what_the_guidelines_accept_is_left_alone(text):
    assert not findings_of("honorific", text)


BODY = "\n\n梅の便りが届くころとなりました。\n\n"


@pytest.mark.parametrize(
    ("opener", "wrong", "right"), [("拝啓", "草々", "敬具"), ("前略", "敬具", "草々")]
)
def test_a_letter_closes_as_it_opens(opener, wrong, right):
    assert mended("honorific", opener + BODY + wrong) == opener + BODY + right
    assert findings_of("honorific", opener + BODY + wrong)[0].severity == "warning"
    assert not findings_of("honorific", opener + BODY + right)


def test_each_letter_of_a_file_is_judged_by_its_own_opening():
    assert not findings_of("honorific", f"拝啓{BODY}敬具\n\n前略{BODY}草々\n{BODY}敬具")
    assert marked("honorific", f"前略{BODY}草々\n\n拝啓{BODY}草々") == ["草々"]


def test_the_words_of_a_letter_may_be_talked_about():
    assert not findings_of("honorific", f"拝啓と書くのは堅い。{BODY}草々")
    assert not findings_of("honorific", f"拝啓{BODY}庭の草々")


def test_the_message_says_why_in_either_language():
    [japanese] = findings_of("honorific", "園長がおっしゃられた。", language="ja")
    [english] = findings_of("honorific", "園長がおっしゃられた。", language="en")
    assert japanese.message == "二重敬語です: 「おっしゃられた」→「おっしゃった」"
    assert english.message == "Doubled honorific: 「おっしゃられた」→「おっしゃった」"
    assert "尊敬語" in japanese.reason and "honorific already" in english.reason
    assert english.severity == "hint"
