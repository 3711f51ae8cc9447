from hypothesis import given
from hypothesis import strategies as st
from lsp_editor import CODECS, position
from lsprotocol import types

from seigo_ls.positions import Text

pieces = st.lists(
    st.sampled_from(["a", "あ", "😀", "\n", "\r", "\r\n", "\u2028", "\f"]), max_size=8
).map("".join)


@given(pieces, st.sampled_from(list(CODECS)), st.data())
def test_the_servers_text_equals_the_editors(content, encoding, data):
    text = Text(content, encoding)
    for _ in range(6):
        places = [
            n for n in range(len(content) + 1) if content[max(n - 1, 0) : n + 1] != "\r\n" or n == 0
        ]
        start, end = sorted(data.draw(st.sampled_from(places)) for _ in range(2))
        span = types.Range(position(content, start, encoding), position(content, end, encoding))
        assert text.range(start, end) == span
        inserted = data.draw(pieces)
        text, _ = text.changed(types.TextDocumentContentChangePartial(span, inserted))
        content = content[:start] + inserted + content[end:]
        assert text.content == content


def test_positions_past_the_end_or_inside_a_character():
    text = Text("😀あ\r\nい", "utf-16")
    places = [(0, 1), (0, 99), (1, 1), (7, 0)]
    assert [text.offset(types.Position(*place)) for place in places] == [0, 2, 5, 5]
    assert Text("", "utf-8").offset(types.Position(0, 3)) == 0
