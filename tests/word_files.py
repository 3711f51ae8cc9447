"""Build Word files with the markup that Word itself writes."""

import io
import zipfile
from xml.sax.saxutils import escape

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


def run(text, style="", tag="t"):
    return (
        f'<w:r><w:rPr>{style}</w:rPr><w:{tag} xml:space="preserve">{escape(text)}</w:{tag}></w:r>'
    )
