"""Read the chapters of an EPUB book, in reading order."""

import re

from seigo.errors import SeigoError
from seigo.files.decoding import decode
from seigo.files.documents.archive import Archive
from seigo.files.documents.causes import damaged, encrypted
from seigo.files.documents.located import LocatedText, Transcript
from seigo.files.documents.locations import Location
from seigo.files.documents.webpage import page_paragraphs
from seigo.text.symbols import CODE
from seigo.wording.phrase import AT, Phrase

LONGEST_HEADING = 30  # characters that a location quotes

_ENCRYPTION = "META-INF/encryption.xml"
_PAGES = ("application/xhtml+xml", "text/html", "image/svg+xml")
_NO_CHAPTERS = Phrase("本文の一覧がありません", "it has no list of chapters")
_ONLY_PICTURES = Phrase(
    "文字のない、画像だけの EPUB です。先に OCR でテキストにしてください",
    "an EPUB book with pictures but no text; it needs OCR first",
)
_RUBY = re.compile(f"｜|《[^《》]*》|{CODE}")


def _chapters(archive: Archive) -> list[str]:
    """List the pages of the spine, and then any other, such as a table of contents or notes."""
    roots = archive.part("META-INF/container.xml").root.all("rootfile")
    if not roots:
        raise damaged(archive.kind, _NO_CHAPTERS)
    package = archive.part(archive.resolved("", roots[0].attributes.get("full-path", "")))
    pages = {
        item.get("id"): (archive.resolved(package.name, item.get("href", "")), item["media-type"])
        for item in (each.attributes for each in package.root.all("item"))
        if item.get("media-type") in _PAGES
    }
    spine = [each.attributes.get("idref") for each in package.root.all("itemref")]
    if not spine:
        raise damaged(archive.kind, _NO_CHAPTERS)
    others = (name for name, kind in pages.values() if "html" in kind and name in archive)
    return list(dict.fromkeys((*(pages[each][0] for each in spine if each in pages), *others)))


def _encrypted_parts(archive: Archive) -> set[str]:
    """List what is encrypted. In a book without DRM, only the fonts may be."""
    links = archive.part(_ENCRYPTION).root.all("CipherReference") if _ENCRYPTION in archive else ()
    return {archive.resolved("", each.attributes.get("URI", "")) for each in links}


def read_epub(archive: Archive) -> LocatedText:
    chapters, transcript, has_text, has_pictures = _chapters(archive), Transcript(), False, False
    if _encrypted_parts(archive).intersection(chapters):
        raise encrypted(archive.kind)
    for name in chapters:
        data, location = archive.read(name), Location(file=name)
        try:
            html = decode(data).text
        except SeigoError as error:
            raise damaged(archive.kind, AT.format(name, error.phrase)) from None
        has_pictures |= "<img" in html or "<image" in html
        for number, (text, is_heading) in enumerate(page_paragraphs(html, transcript), 1):
            if is_heading:
                heading = " ".join(_RUBY.sub("", text).split())
                location = location._replace(heading=heading[:LONGEST_HEADING])
            transcript.add(text, location._replace(paragraph=number))
            has_text |= bool(text.strip(CODE))
    if has_pictures and not has_text:
        raise SeigoError(_ONLY_PICTURES)
    return transcript.finish(archive.kind, archive.xml_size)
