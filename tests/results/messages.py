"""The patterns of every message about the input, found in the source."""

import ast
import re
from functools import cache

from results.messages import pieces, sentences
from tests.results.phrases import ROOT

PACKAGES = ("fem", "probabilistic", "structures", "results", "sprengel")
# These raise, or carry a message or a place to where it is raised.
SPEAKERS = re.compile(
    "InputError|UnstableModel|NotApplicable|ProbabilityError|InvalidInput|Inaccurate|Unreadable|Dimension"
    "|located|refused_at|refuse_first|refuse_members|refuse_nodes|_refuse|_became|reworded"
)
# What these files return is shown to the user as it is.
SPEAKING_FILES = re.compile(r"structures/(errors|files/convert|files/drawings/(drawing|importing|joining))\.py")
NOT_WORDS = re.compile(
    r"Phrase|words|re\.\w+|.*\.(split|partition|startswith|removeprefix|removesuffix|replace|maketrans)"
)


def message_patterns():
    """Each pattern, with a place where it is raised."""
    found = {}
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        name = path.relative_to(ROOT).as_posix()
        source, speaks_throughout = path.read_text(encoding="utf-8"), bool(SPEAKING_FILES.fullmatch(name))
        if not (speaks_throughout or re.search(rf"(?:{SPEAKERS.pattern})\(", source)):
            continue
        for node in spoken(ast.parse(source), speaks_throughout):
            for pattern in patterns(template(node)):
                found.setdefault(pattern, f"{name}:{node.lineno}")
    return found


def spoken(module, speaks_throughout):
    within = cache(lambda scope: list(ast.walk(scope)))
    functions = [node for node in within(module) if isinstance(node, ast.FunctionDef)]
    seen = set()

    def texts(node, scope):
        if node is None or id(node) in seen or isinstance(node, ast.Compare | ast.Raise):
            return
        seen.add(id(node))
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return
        if isinstance(node, ast.Call) and NOT_WORDS.fullmatch(ast.unparse(node.func)):
            return
        if isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str)):
            yield node
            inner = [part.value for part in getattr(node, "values", ()) if isinstance(part, ast.FormattedValue)]
        elif isinstance(node, ast.Name):
            inner = [*assigned(within(scope), node.id), *assigned(module.body, node.id)]
            for function in (function for function in functions if function.name == node.id):
                for returned in (each for each in within(function) if isinstance(each, ast.Return)):
                    yield from texts(returned.value, function)
        else:
            inner = ast.iter_child_nodes(node)
        for child in inner:
            yield from texts(child, scope)

    for scope in [*functions, module]:
        for call in within(scope):
            if isinstance(call, ast.Call) and SPEAKERS.fullmatch(name_of(call.func)):
                for argument in call.args[:1] if name_of(call.func) == "Dimension" else call.args:
                    yield from texts(argument, scope)
        for statement in scope.body if speaks_throughout and scope is not module else ():
            yield from texts(statement, scope)


def name_of(function):
    return getattr(function, "id", None) or getattr(function, "attr", "")


def assigned(nodes, name):
    for node in nodes:
        if isinstance(node, ast.Assign | ast.AugAssign | ast.AnnAssign | ast.NamedExpr):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            if any(isinstance(part, ast.Name) and part.id == name for target in targets for part in ast.walk(target)):
                yield node.value


def template(node):
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return "".join(part.value if isinstance(part, ast.Constant) else "{}" for part in parts)


def patterns(text):
    """As the translator will meet it: by sentence, without a value that stands apart before or after."""
    for sentence in sentences(
        re.sub(r"(?<=[.?])(\{})+(?=$| [A-Z])|(?:^|(?<=\. ))\{} ?(?=[A-Z][a-z])", "", text).strip(": ")
    ):
        parts = pieces(sentence.removesuffix("."))
        while parts and not has_words(parts[0]):
            parts.pop(0)
        while parts and parts[-1] == "{}":
            parts.pop()
        if " " in (pattern := ": ".join(parts)) or (parts and " " in text and pattern.isalpha()):
            yield pattern


def has_words(text):
    return re.search(r"(?<![\w.-])[A-Za-z]{2,}(?![\w.])", text) is not None
