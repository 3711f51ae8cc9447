"""Say where a person would look for some text, where its line number does not tell them."""

from typing import Any

from seigo.cli.running.targets import Target
from seigo.files.decoding import Decoded
from seigo.files.documents.locations import Location


def location_at(target: Target, content: Decoded, offset: int) -> Location | None:
    if target.format_name != "notebook":
        return content.location(offset)
    from seigo.text.formats.notebook import cell_at  # slow to import

    cell = cell_at(content.text, offset)
    return Location(notebook_cell=cell) if cell else None


def label_after(location: Location | None, language: str) -> str:
    """Return the label that follows a message."""
    return f" [{location.label(language)}]" if location else ""


def as_entry(fields: dict[str, Any], language: str) -> dict[str, Any]:
    """Make an entry of JSON, which has the key `location` only if there is one."""
    location: Location | None = fields.pop("location")
    return fields | {"location": location.as_json(language)} if location else fields
