"""The rules of the layout that import-linter cannot state."""

import ast
from collections import defaultdict

from support import ROOT


def test_only_the_public_api_lies_loose():
    loose = [path for path in (ROOT / "engine/seigo").iterdir() if path.is_file()]
    assert len(loose) <= 8


def test_public_classes_share_a_name_only_across_methods():
    homes = defaultdict(list)
    for path in (*ROOT.glob("engine/**/*.py"), *ROOT.glob("server/**/*.py")):
        for node in ast.parse(path.read_bytes()).body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                homes[node.name].append(path.relative_to(ROOT))
    clashes = {
        name: paths
        for name, paths in homes.items()
        if len(paths) > 1 and not all("methods" in path.parts for path in paths)
    }
    assert "Checker" in homes and clashes == {}
