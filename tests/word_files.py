"""Build Word files with the markup that Word itself writes, and EPUB books."""

import io
import zipfile
from urllib.parse import quote
from xml.sax.saxutils import escape

from seigo.files.documents.names import FileKind
from seigo.files.documents.opening import open_document

NAMESPACE = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
LINKS = (
    '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
    '<Relationship Id="a" Target="word/document.xml" Type="http://schemas.openxmlformats.org/'
    'officeDocument/2006/relationships/officeDocument"/></Relationships>'
)


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return packed.getvalue()


def docx(*paragraphs, body="", before="", encoding="utf-8"):
    body += "".join(f"<w:p>{each}</w:p>" for each in paragraphs)
    xml = f'{before}<w:document xmlns:w="{NAMESPACE}"><w:body>{body}</w:body></w:document>'
    parts = {"_rels/.rels": LINKS, "word/document.xml": xml.encode(encoding)}
    return archive(parts | {"word/media/a.png": b"\x89PNG"})


def read_word_file(data):
    return open_document(data, FileKind.WORD)


def run(text, style="", tag="t"):
    return (
        f'<w:r><w:rPr>{style}</w:rPr><w:{tag} xml:space="preserve">{escape(text)}</w:{tag}></w:r>'
    )


def epub(pages, others=None):
    """Make a book whose spine has the pages in the given order."""
    items = [
        f'<item id="p{number}" href="{quote(name)}" media-type="application/xhtml+xml"/>'
        for number, name in enumerate(pages)
    ]
    spine = "".join(f'<itemref idref="p{number}"/>' for number in range(len(pages)))
    head = '<?xml version="1.0"?><!DOCTYPE html><html><head><title>題</title></head>'
    parts = {
        "mimetype": "application/epub+zip",
        "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
        "book/a.opf": f"<package>{''.join(reversed(items))}<spine>{spine}</spine></package>",
        **{f"book/{name}": f"{head}<body>{body}</body></html>" for name, body in pages.items()},
    }
    return archive(parts | (others or {}))
