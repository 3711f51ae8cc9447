"""A YAML file as a tree whose values know their lines.

Every scalar is the text that was written: YAML 1.1 would read `No` and `on` as truth values.
"""

from pathlib import Path

import yaml
from yaml.composer import Composer
from yaml.constructor import SafeConstructor
from yaml.resolver import Resolver

from seigo.config.trust import error_at
from seigo.errors import SeigoError
from seigo.files.reading import read_file

_NULL, _MERGE = "tag:yaml.org,2002:null", "tag:yaml.org,2002:merge"


class _Composer(Composer, Resolver):
    """libyaml parses fast and allows tabs as prh does, but its composer can overflow the stack."""

    def __init__(self, text: str) -> None:
        Composer.__init__(self)
        Resolver.__init__(self)
        parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text)
        self.check_event, self.get_event = parser.check_event, parser.get_event
        self.peek_event = parser.peek_event


class YamlValue:
    """Asked for the wrong kind of thing, it raises a SeigoError that gives its file and line."""

    def __init__(self, node: yaml.Node, path: Path, name: str) -> None:
        self._node, self._name, self.path = node, name, path
        self.line: int = node.start_mark.line + 1

    @classmethod
    def read(cls, path: Path) -> "YamlValue":
        text = read_file(path).text
        try:
            node = _Composer(text).get_single_node()
        except yaml.MarkedYAMLError as error:
            # Where a quote or a bracket is left open, the problem shows only lines later.
            mark, opening = error.problem_mark, error.context_mark
            context = f" ({error.context} from line {opening.line + 1})" if opening else ""
            line = mark.line + 1 if mark else 1
            raise error_at(path, line, "not valid YAML: {}", f"{error.problem}{context}") from None
        except yaml.reader.ReaderError as error:
            line = text.partition(chr(error.character))[0].count("\n") + 1
            raise SeigoError(f"{path}:{line}: not valid YAML: {error.reason}") from None
        except RecursionError:
            raise SeigoError(f"{path}: it is nested too deeply") from None
        if node is None:
            raise SeigoError(f"{path}:1: it is empty; a prh file has rules or imports")
        return cls(node, path, "the file")

    def error(self, cause: str, *contents: object) -> SeigoError:
        """Each {} in the cause stands for one of the `contents`, which come from the file."""
        return error_at(self.path, self.line, cause, *contents)

    @property
    def is_text(self) -> bool:
        return isinstance(self._node, yaml.ScalarNode)

    @property
    def text(self) -> str:
        if not self.is_text or self._node.tag == _NULL:
            raise self.error(f"{self._name} must be text; try it in quotes")
        return str(self._node.value)

    @property
    def is_true(self) -> bool:
        if self.text.lower() not in ("true", "false"):
            raise self.error(f"{self._name} must be true or false")
        return self.text.lower() == "true"

    def items(self) -> list["YamlValue"]:
        if not isinstance(self._node, yaml.SequenceNode):
            raise self.error(f"{self._name} must be a list")
        return [YamlValue(node, self.path, f"an item of {self._name}") for node in self._node.value]

    def table(self) -> dict[str, "YamlValue"]:
        """Read a mapping, and leave out the keys that have no value."""
        node = self._node
        if not isinstance(node, yaml.MappingNode):
            raise self.error(f"{self._name} must have keys and values")
        own = [YamlValue(key, self.path, "a key") for key, _ in node.value if key.tag != _MERGE]
        seen = set()
        for key in own:
            if key.text in seen:
                raise key.error("{} stands twice; is a - missing?", key.text)
            seen.add(key.text)
        merged = yaml.MappingNode(node.tag, list(node.value), node.start_mark)
        try:
            SafeConstructor().flatten_mapping(merged)
        except (yaml.YAMLError, RecursionError):
            raise self.error("<< must name a table of keys and values") from None
        pairs = {str(key.value): value for key, value in merged.value}
        return {
            k: YamlValue(value, self.path, k) for k, value in pairs.items() if value.tag != _NULL
        }

    def required(self, key: str) -> "YamlValue":
        if key not in (table := self.table()):
            raise self.error(f"{key} is missing")
        return table[key]

    def listed(self, key: str) -> list["YamlValue"]:
        return value.items() if (value := self.table().get(key)) else []
