"""Follow the links between the parts of an Office file."""

import posixpath
from typing import NamedTuple

from seigo.files.documents.archive import Archive
from seigo.files.documents.causes import damaged
from seigo.files.documents.tree import Part
from seigo.wording.phrase import Phrase

_BROKEN_LINK = Phrase("{} の中のリンクが切れています", "a link in {} is broken")


class _Link(NamedTuple):
    kind: str  # such as header
    target: str


def listing_of(name: str) -> str:
    """Return the name of the part that lists a part's links."""
    folder, file = posixpath.split(name)
    return posixpath.join(folder, "_rels", f"{file}.rels")


class Package:
    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self._links: dict[str, dict[str, _Link]] = {}

    def links(self, name: str) -> dict[str, _Link]:
        """Return a part's links to other parts, by their ids. The package's own name is empty."""
        if name not in self._links:
            archive, listing = self.archive, listing_of(name)
            entries = archive.part(listing).root.children if listing in archive else ()
            self._links[name] = {
                link.get("Id", ""): _Link(
                    link.get("Type", "").rpartition("/")[2],
                    archive.resolved(name, link.get("Target", "")),
                )
                for link in (each.attributes for each in entries)
                if link.get("TargetMode") != "External"
            }
        return self._links[name]

    def names(self, name: str, kind: str) -> list[str]:
        """List the parts of one kind that a part links to, with header2 before header10."""
        targets = {link.target for link in self.links(name).values() if link.kind == kind}
        return sorted(targets, key=lambda target: (len(target), target))

    def related(self, part: Part, kind: str) -> list[Part]:
        return list(map(self.archive.part, self.names(part.name, kind)))

    def linked(self, part: Part, link_id: str) -> Part:
        if not (link := self.links(part.name).get(link_id)):
            raise damaged(self.archive.kind, _BROKEN_LINK.format(part.name))
        return self.archive.part(link.target)
