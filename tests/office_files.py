"""Look into the documents that tests write, and change their parts."""

import io
import zipfile

from word_files import archive

from seigo.files.reading import read_document


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


def changed_parts(old, new):
    old, new = parts_of(old), parts_of(new)
    return {name for name in old | new if old.get(name) != new.get(name)}


def with_link(data, source, kind, name, xml, link_id="rId900"):
    """Add a part, and a link to it from the part `source`."""
    parts = parts_of(data)
    folder, _, file = source.rpartition("/")
    listing = f"{folder}/_rels/{file}.rels"
    link = f'<Relationship Id="{link_id}" Type="http://example.com/{kind}" Target="/{name}"/>'
    old = parts.get(listing, b"<Relationships></Relationships>")
    parts[listing] = old.replace(b"</Relationships>", f"{link}</Relationships>".encode())
    return archive(parts | {name: xml})


def with_replaced(data, name, old, new):
    parts = parts_of(data)
    assert old.encode() in parts[name]
    return archive(parts | {name: parts[name].replace(old.encode(), new.encode(), 1)})


def read(data, name):
    return read_document(io.BytesIO(data), name, None)


def labels(outcome):
    """The location of each warning in the JSON that `seigo check` printed."""
    return [each["location"]["label"] for each in outcome.json if each["severity"] == "warning"]


def check(cli, *names):
    return cli("check", "--language", "en", "--format", "json", *names)
