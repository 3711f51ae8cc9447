"""A YAML file as a tree whose values know their lines.

Every scalar is the text that was written: YAML 1.1 would read `No` and `on` as truth values.
"""

from pathlib import Path

import yaml
from yaml.composer import Composer
from yaml.constructor import SafeConstructor
from yaml.resolver import Resolver

from seigo.config.trust import LineError, error_at
from seigo.files.reading import read_file
from seigo.wording.phrase import AT, Phrase

_NULL, _MERGE = "tag:yaml.org,2002:null", "tag:yaml.org,2002:merge"

_FILE, _KEY = Phrase("このファイル", "the file"), Phrase("キー", "a key")
_ITEM = Phrase("{} の項目", "an item of {}")
_NOT_YAML = Phrase("YAML の書き方に誤りがあります: {}", "not valid YAML: {}")
_OPENED_AT = Phrase("{}（{}、{} 行目から）", "{} ({} from line {})")
_TOO_DEEP = Phrase("入れ子が深すぎます", "it is nested too deeply")
_EMPTY = Phrase(
    "空のファイルです。prh のファイルには rules か imports を書きます",
    "it is empty; a prh file has rules or imports",
)
_NO_TEXT = Phrase(
    "{} には文字列が必要です。引用符で囲んでみてください", "{} must be text; try it in quotes"
)
_NO_SWITCH = Phrase("{} は true か false にしてください", "{} must be true or false")
_NO_LIST = Phrase("{} はリストにしてください", "{} must be a list")
_NO_TABLE = Phrase("{} にはキーと値が必要です", "{} must have keys and values")
_TWICE = Phrase("{} が 2 回あります。- が抜けていませんか", "{} stands twice; is a - missing?")
_BAD_MERGE = Phrase(
    "<< には、キーと値の表を指定してください", "<< must name a table of keys and values"
)
_MISSING = Phrase("{} がありません", "{} is missing")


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

    def __init__(self, node: yaml.Node, path: Path, name: Phrase | str) -> None:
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
            problem: object = error.problem
            if opening:
                problem = _OPENED_AT.format(problem, error.context, opening.line + 1)
            raise error_at(path, mark.line + 1 if mark else 1, _NOT_YAML, problem) from None
        except yaml.reader.ReaderError as error:
            line = text.partition(chr(error.character))[0].count("\n") + 1
            raise error_at(path, line, _NOT_YAML.format(error.reason)) from None
        except RecursionError:
            raise LineError(AT.format(path, _TOO_DEEP), Path(path)) from None
        if node is None:
            raise error_at(path, 1, _EMPTY)
        return cls(node, path, _FILE)

    def error(self, cause: Phrase, *contents: object) -> LineError:
        """Each {} in the cause stands for one of the `contents`, which come from the file."""
        return error_at(self.path, self.line, cause, *contents)

    @property
    def is_text(self) -> bool:
        return isinstance(self._node, yaml.ScalarNode)

    @property
    def is_list(self) -> bool:
        return isinstance(self._node, yaml.SequenceNode)

    @property
    def text(self) -> str:
        if not self.is_text or self._node.tag == _NULL:
            raise self.error(_NO_TEXT.format(self._name))
        return str(self._node.value)

    @property
    def is_true(self) -> bool:
        if self.text.lower() not in ("true", "false"):
            raise self.error(_NO_SWITCH.format(self._name))
        return self.text.lower() == "true"

    def items(self) -> list["YamlValue"]:
        if not self.is_list:
            raise self.error(_NO_LIST.format(self._name))
        return [YamlValue(node, self.path, _ITEM.format(self._name)) for node in self._node.value]

    def own_keys(self) -> list["YamlValue"]:
        """List the keys that are written in a mapping, without those that it merges in."""
        if not isinstance(self._node, yaml.MappingNode):
            raise self.error(_NO_TABLE.format(self._name))
        return [YamlValue(key, self.path, _KEY) for key, _ in self._node.value if key.tag != _MERGE]

    def table(self) -> dict[str, "YamlValue"]:
        """Read a mapping, and leave out the keys that have no value."""
        node, seen = self._node, set()
        for key in self.own_keys():
            if key.text in seen:
                raise key.error(_TWICE, key.text)
            seen.add(key.text)
        merged = yaml.MappingNode(node.tag, list(node.value), node.start_mark)
        try:
            SafeConstructor().flatten_mapping(merged)
        except (yaml.YAMLError, RecursionError):
            raise self.error(_BAD_MERGE) from None
        pairs = {str(key.value): value for key, value in merged.value}
        return {
            k: YamlValue(value, self.path, k) for k, value in pairs.items() if value.tag != _NULL
        }

    def required(self, key: str) -> "YamlValue":
        if key not in (table := self.table()):
            raise self.error(_MISSING.format(key))
        return table[key]

    def listed(self, key: str) -> list["YamlValue"]:
        return value.items() if (value := self.table().get(key)) else []
