"""Rules on the layout of the source, which import-linter cannot state."""

import ast
import re
from graphlib import TopologicalSorter

from structures.codes import CODES
from tests.sprengel.shell import ROOT

PACKAGES = ("fem", "probabilistic", "structures", "results", "sprengel")
SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path.read_text("utf-8")
    for package in PACKAGES
    for path in (ROOT / package).rglob("*.py")
}


def imports(source):
    """Wherever they stand, in functions too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in SOURCES else node.module


def test_no_modules_import_each_other_in_a_circle():
    graph = {module: set(imports(source)) & SOURCES.keys() for module, source in SOURCES.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(SOURCES)


def test_nothing_outside_the_codes_asks_which_code_it_has():
    asks = re.compile("|".join([*(f'"{key}"' for key in CODES), r"codes(\.| import )(sp16|en1993)"]))
    outside = {module: source for module, source in SOURCES.items() if not module.startswith("structures.codes")}
    assert [module for module, source in outside.items() if asks.search(source)] == []
