"""The mutants of a file, made by mutmut's operators, and how one is put into the running program.

mutmut's own runner passes over properties and module constants, which is where the verdict and its factors live.
"""

import ast
import gc
import sys
from collections.abc import Collection, Iterator
from dataclasses import dataclass, is_dataclass
from importlib import import_module
from pathlib import Path
from types import CodeType, FunctionType

import libcst as cst
from libcst.metadata import CodeRange, MetadataWrapper, PositionProvider, WhitespaceInclusivePositionProvider
from mutmut.mutation.mutators import mutation_operators

_KINDS = ("number", "name", "assignment.augmented", "operator.unary", "keyword", "operator", "if_expression")
"""mutmut's others reword messages, or put None where it can only raise an error."""
_LARGE = 1e3
"""mutmut adds 1 to a number, which no test can notice in a strength of 180e6."""
_PAIRS = (("max", "min"), ("maximum", "minimum"), ("fmax", "fmin"), ("argmax", "argmin"), ("any", "all"))
_OPPOSITE_CALLS = dict(_PAIRS) | {second: first for first, second in _PAIRS}
_REVERSED = {
    cst.LessThan: cst.GreaterThan,
    cst.LessThanEqual: cst.GreaterThanEqual,
    cst.GreaterThan: cst.LessThan,
    cst.GreaterThanEqual: cst.LessThanEqual,
}


@dataclass(frozen=True)
class Mutant:
    path: Path
    line: int
    source: str
    """The whole file, with the change."""
    change: str
    function: str | None
    """None for a constant of the module."""
    statement: range
    """The lines of the statement that holds the change."""


def mutants_of(path: Path, only_lines: Collection[int] = ()) -> Iterator[Mutant]:
    """In the bodies of functions and in the module's constants; not in defaults of arguments or fields."""
    text = path.read_text(encoding="utf-8")
    wrapper = MetadataWrapper(cst.parse_module(text))
    statements = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.stmt)]
    extents = wrapper.resolve(WhitespaceInclusivePositionProvider)
    for node, place in wrapper.resolve(PositionProvider).items():
        if only_lines and not any(place.start.line <= line <= place.end.line for line in only_lines):
            continue
        for changed in _changes(node):
            if home := _home(statements, place.start.line):
                source = _spliced(text, extents[node], wrapper.module.code_for_node(changed))
                line, change = _difference(text, source)
                yield Mutant(path, line, source, change, *home)


def _spliced(text: str, extent: CodeRange, code: str) -> str:
    """Many times quicker than writing out the whole tree again."""
    lines = text.split("\n")
    start, end = (sum(map(len, lines[: at.line - 1])) + at.line - 1 + at.column for at in (extent.start, extent.end))
    return text[:start] + code + text[end:]


def _changes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    if isinstance(node, cst.ComparisonTarget) and type(node.operator) in _REVERSED:
        # mutmut would turn < into <=, which no test on measured quantities can tell apart.
        yield node.with_changes(operator=_REVERSED[type(node.operator)]())
        return
    if isinstance(node, cst.Call):
        name = node.func.attr if isinstance(node.func, cst.Attribute) else node.func
        if isinstance(name, cst.Name) and name.value in _OPPOSITE_CALLS:
            yield node.with_deep_changes(name, value=_OPPOSITE_CALLS[name.value])
    if isinstance(node, cst.Float) and node.evaluated_value >= _LARGE:
        yield node.with_changes(value=repr(node.evaluated_value * 1.25))
        return
    for node_type, kind, operator in mutation_operators:
        if kind in _KINDS and isinstance(node, node_type):
            yield from operator(node)


def _home(statements: list[ast.stmt], line: int) -> tuple[str | None, range] | None:
    """The function and the statement that hold a line, if a change there can be put into the running program."""
    around = [node for node in statements if line in _lines(node)]
    if not around:
        return None
    functions = [node for node in around if isinstance(node, ast.FunctionDef) and line >= node.body[0].lineno]
    if functions:
        return functions[0].name, _lines(around[-1])
    return (None, _lines(around[0])) if isinstance(around[0], ast.Assign | ast.AnnAssign) else None


def _lines(statement: ast.stmt) -> range:
    return range(statement.lineno, (statement.end_lineno or statement.lineno) + 1)


def _difference(text: str, mutated: str) -> tuple[int, str]:
    pairs = enumerate(zip(text.splitlines(), mutated.splitlines(), strict=False), 1)
    return next((line, f"- {old.strip()}\n+ {new.strip()}") for line, (old, new) in pairs if old != new)


class RunningModule:
    """A file as the program has imported it. Its functions keep their identity, so that all callers run a mutant."""

    def __init__(self, path: Path) -> None:
        module = import_module(".".join(path.with_suffix("").parts).removesuffix(".__init__"))
        self.path, self._names, self._filename = path, vars(module), str(module.__file__)
        functions = (each for each in gc.get_objects() if type(each) is FunctionType)
        self._functions = [each for each in functions if each.__code__.co_filename == self._filename]

    def apply(self, mutant: Mutant) -> None:
        """For good: call it in a forked process. No file is changed."""
        if mutant.function:
            compiled = compile(mutant.source, self._filename, "exec")
            mutated = {(code.co_qualname, code.co_firstlineno): code for code in _nested(compiled)}
            for function in self._functions:
                old = function.__code__
                function.__code__ = mutated.get((old.co_qualname, old.co_firstlineno), old)
        else:
            _assign_again(mutant, self._names)
        self.forget()

    def forget(self) -> None:
        """What its functions have cached."""
        for value in list(self._names.values()):
            if isinstance(getattr(value, "__wrapped__", None), FunctionType) and hasattr(value, "cache_clear"):
                value.cache_clear()


def _nested(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from _nested(inner)


def _assign_again(mutant: Mutant, names: dict[str, object]) -> None:
    """Also in the modules and records that hold the constant. What was computed from it on import stays as it was."""
    before = dict(names)
    statements = [node for node in ast.parse(mutant.source).body if node.lineno == mutant.statement.start]
    exec(compile(ast.Module(statements, []), str(mutant.path), "exec"), names)
    for name in (name for name, old in before.items() if names[name] is not old and not name.startswith("_")):
        if is_dataclass(before[name]):
            vars(before[name]).update(vars(names[name]))
        for module in list(sys.modules.values()):
            if getattr(module, "__dict__", {}).get(name) is before[name]:
                setattr(module, name, names[name])
