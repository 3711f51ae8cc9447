import pytest
from marked_text import findings_of, mended
from paired_text import wrong_and_right


@pytest.mark.parametrize(
    "case",
    [
        # These are listed as they are garbled.
        "兄の二の舞は[踏みたく>演じたく]ない。",
        "兄の二の舞を[踏んだ>演じた]。",
        "兄の二の舞を[踏まず>演じず]に済んだ。",
        "次こそ雪辱を[晴らそう>果たそう]。",
        "締め切りを念頭に[入れれば>置けば]よい。",
        "怠け者の烙印を[貼られた>押された]。",
        "怒り心頭に[達して>発して]席を立った。",
        "雨になる公算が[強かった>大きかった]。",
        "縁側で碁を[指して>打って]いる。",
        # These have a wrong word in the frame of a common idiom.
        "竹を[切った>割った]ような性格の人だ。",
        "無事と聞いて[肩>胸]をなで下ろした。",
        "背に腹は[比べられない>代えられない]。",
        # Only the table that is derived from EDICT has these.
        "能ある鷹は[牙>爪]を隠すものだ。",
        "塵も積もれば[丘>山]となる。",
        "あれは若気の[怒り>至り]だった。",
    ],
)
def test_a_garbled_idiom_is_mended_in_its_own_form(case):
    wrong, right = wrong_and_right(case)
    assert mended("idiom", wrong) == right
    assert not findings_of("idiom", right)


@pytest.mark.parametrize(
    "text",
    [
        "昼寝をする暇もない。",
        "庭の竹を切った。",
        "池に石を投げた。",
        "許可を得て目的を得点に絞った。",
        "悪事の片棒を担いでいた。",
        "反感を恐れて黙った。",
        "警鐘を繰り返し鳴らした。",
        "痛みに顔を顰めた。",
        "嘘つきは会議の始まり。",
        "『身から出た鯖』を読んだ。",
        "「汚名挽回」は誤用だと教わった。",
    ],
)
def test_literal_uses_parodies_and_titles_are_left_alone(text):
    assert not findings_of("idiom", text)


def test_a_fix_leaves_markup_whole():
    assert mended("idiom", "**雪辱**を晴らした。", "a.md") == "**雪辱**を果たした。"
    assert not findings_of("idiom", "`雪辱を晴らした`と打つ。", "a.md")


def test_a_dictionary_accepts_a_phrase():
    assert not findings_of("idiom", "的を得た意見だ。", words=("的を得た",))
