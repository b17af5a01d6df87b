"""Every Phrase template in the source."""

import ast
import re
from pathlib import Path
from string import Formatter

ROOT = Path(__file__).parents[2]


def phrase_calls():
    """(place, template), where the template is None if it is not a literal."""
    for package in ("structures", "results", "sprengel"):
        for path in sorted((ROOT / package).rglob("*.py")):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == "Phrase":
                    first = node.args[0]
                    place = f"{path.relative_to(ROOT).as_posix()}:{node.lineno}"
                    yield place, first.value if isinstance(first, ast.Constant) else None


def fields(template):
    return {(name, form) for _, name, form, _ in Formatter().parse(template) if name is not None}


def has_words(template):
    return any(re.search("[A-Za-z]", text) for text, *_ in Formatter().parse(template))
