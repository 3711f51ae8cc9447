import codecs
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FIXED, TYPO, write

from seigo import SeigoError, add_word
from seigo.files.decoding import BinaryFileError, decode
from seigo.text.edits import Edit, apply_edits

FORMS = [
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"", "utf-16-le"),
    (b"", "utf-16-be"),
    (b"", "cp932"),
    (b"", "euc-jp"),
    (b"", "iso-2022-jp"),
]


@pytest.mark.parametrize(("mark", "encoding"), FORMS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_form_gives_the_same_finding_and_keeps_its_bytes(
    cli, folder, mark, encoding, line_end
):
    head = f"Memo: 朝の記録です。{line_end}{line_end}"
    path = write(folder / "a.txt", mark + (head + TYPO).encode(encoding))
    [found] = cli("check", "--format", "json", path).json
    assert (found["start"], found["line"], found["column"]) == (len(head) + 2, 3, 3)
    assert cli("fix", path).status == 0
    assert path.read_bytes() == mark + (head + FIXED).encode(encoding)


def test_cp932_keeps_both_codes_of_a_character(cli, folder):
    twins = b"\x87\x90\x81\xe0\xfa\x40\xee\xef\n\n"  # ≒ twice and ⅰ twice
    path = write(folder / "a.txt", twins + TYPO.encode("cp932") + b"\n\n" + twins)
    cli("fix", path)
    assert path.read_bytes() == twins + FIXED.encode("cp932") + b"\n\n" + twins


def test_iso_2022_jp_keeps_its_own_escapes():
    data = "あいa".encode("iso-2022-jp").replace(b"$B", b"$@").replace(b"(B", b"(J")
    assert decode(data).edited([Edit(1, 2, "")]) == b'\x1b$@$"\x1b(Ja'


@given(
    st.text("あ漢a\n", max_size=8), st.text("いb", max_size=2), st.sampled_from(FORMS), st.data()
)
def test_edited_bytes_decode_to_the_edited_text(text, inserted, form, data):
    mark, encoding = form
    start, end = sorted(data.draw(st.integers(0, len(text))) for _ in range(2))
    edits = [Edit(start, end, inserted)]
    result = decode(mark + text.encode(encoding), encoding).edited(edits)
    assert result.removeprefix(mark).decode(encoding) == apply_edits(text, edits)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("挨拶".encode("euc-jp"), "ambiguous"),
        ("déjà vu".encode("latin-1"), "ambiguous or unknown"),
        (TYPO.encode() + b"\n\xff" + TYPO.encode(), "line 2 is not valid UTF-8"),
        ("メモ\nこれはそのままだ。".encode("euc-jp")[:-1], "line 2 is not valid EUC-JP"),
    ],
)
def test_a_doubtful_encoding_is_never_guessed(cli, folder, content, cause):
    outcome = cli("check", "--language", "en", write(folder / "a.txt", content))
    assert outcome.status == 2
    assert cause in outcome.err and "the encoding setting or --encoding" in outcome.err


@pytest.mark.parametrize("encoding", ["cp932", "euc_jp", "iso2022_jp", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "text",
    [
        "そう、そう！",
        "当該申請書類提出期限は来月末日。\n",
        '<meta charset="utf-8">\n<p>古い頁です。</p>\n',
        "value = 0x0A  # a line of code\n" * 2000 + "# ここで終わる\n" + "value = 0\n" * 77,
    ],
    ids=["short", "kanji", "declared", "code"],
)
def test_a_few_kana_are_enough_to_tell_the_encoding(text, encoding):
    content = decode(text.encode(encoding))
    assert (content.text, content.encoding) == (text, encoding)


def test_utf_8_with_stray_control_characters_is_still_text():
    text = "消した跡\b\b\b\bが残っています。"
    assert decode(text.encode()).text == text


def test_half_width_kana_in_iso_2022_jp_are_not_taken_for_ascii():
    assert decode("ﾒﾓ\n".encode("iso2022_jp_ext")).text == "ﾒﾓ\n"


def test_a_fix_uses_an_extension_of_euc_jp_only_if_the_file_does():
    assert not decode("犬を叱る。".encode("euc_jp")).can_hold("𠮟")
    assert decode("①犬を叱る。".encode("euc_jis_2004")).can_hold("𠮟")


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_the_byte_order_is_found_when_only_utf_16_is_named(encoding):
    assert decode(TYPO.encode(encoding), "utf-16").text == TYPO


def test_utf_8_is_read_without_importing_the_detector():
    program = (
        f"import sys; from {decode.__module__} import decode; decode('\\u3042'.encode());"
        "sys.exit('charset_normalizer' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_the_encoding_can_be_named(cli, folder):
    path = write(folder / "a.txt", "挨拶".encode("euc-jp"))
    assert cli("check", "-q", "--encoding", "EUC-JP", path) == (0, "", "")
    assert (
        "not valid utf-8 at byte 0"
        in cli("check", "--language", "en", "--encoding", "utf-8", path).err
    )
    assert (
        "unknown encoding 'rot13'"
        in cli("check", "--language", "en", "--encoding", "rot13", path).err
    )


@pytest.mark.parametrize(
    ("word", "encoding", "text"),
    [
        ("鍵意外", "euc-jp", "鍵意外の物は置きません。"),
        ("ｽｹｼﾞｭﾙ", "cp932", "来月のスケジュルを決めます。"),
    ],
)
def test_a_dictionary_that_could_be_either_legacy_encoding_works(cli, folder, word, encoding, text):
    write(folder / "a.txt", text)
    assert cli("check", "a.txt").status == 1
    write(folder / "seigo-dictionary.txt", f"{word}\n".encode(encoding))
    assert cli("check", "-q", "a.txt") == (0, "", "")


@pytest.mark.parametrize(
    ("words", "encoding"),
    [("挨拶\n", "euc-jp"), ("形態素\n解析\n", "euc-jp"), ("一般\n", "euc-jp")],
)
def test_a_word_is_added_to_kanji_in_euc_jp(folder, words, encoding):
    path = write(folder / "words.txt", words.encode(encoding))
    add_word(path, "ことば")
    assert path.read_bytes() == f"{words}ことば\n".encode(encoding)


def test_advice_on_a_dictionary_is_advice_that_works(cli, folder):
    either = write(folder / "words.txt", "ｱｲｽﾃｨｰ\n".encode("cp932"))
    with pytest.raises(SeigoError, match=r"could be cp932 or euc_jp\); save it as UTF-8$"):
        add_word(either, "ことば")
    assert either.read_bytes() == "ｱｲｽﾃｨｰ\n".encode("cp932")
    write(folder / "seigo-dictionary.txt", "déjà vu".encode("latin-1"))
    assert cli("check", write(folder / "a.txt", TYPO)).err.endswith(
        "。UTF-8 で保存し直してください\n"
    )


def test_a_binary_file_with_japanese_in_it_is_not_taken_for_damaged_text():
    with pytest.raises(BinaryFileError):
        decode(b"\0\0\xff\1" + "設定を読み込めませんでした。".encode())
