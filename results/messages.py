"""Messages about the input, in the reader's language.

Errors are raised in English all over the program, and are translated where they are shown. A message is cut into
sentences, and those at their colons. Each run of pieces is looked up among patterns in which {} stands for a value.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import count

from results.language import Language, catalogue
from results.translatable import Translatable

_LONGEST_MESSAGE = 5000
_MOST_PIECES = 4
_DEEPEST_VALUE = 12
_QUOTED = r'"[^"]*"|«[^»]*»'
_SENTENCE_END = re.compile(rf'{_QUOTED}|(?<=[.?]) (?=[A-ZА-Я"«{{])()')
_COLON = re.compile(rf"{_QUOTED}|: ()")
_COMMA = re.compile(rf"{_QUOTED}|[,;] ()")
_FIELD = re.compile(r"\{(\w+)[^}]*}")


def translate_message(message: str, language: Language) -> str:
    """What no pattern knows stays in English, and what is in quotes stays as it is."""
    if language == "en" or len(message) > _LONGEST_MESSAGE:
        return message
    return " ".join(_sentence(sentence, language) for sentence in sentences(message))


class Message(Translatable):
    """An error that stands in a report, as that of a fleet's crane does."""

    def translated(self, language: Language) -> str:
        return translate_message(str(self), language)


def sentences(text: str) -> list[str]:
    return _split(_SENTENCE_END, text)


def pieces(sentence: str) -> list[str]:
    return _split(_COLON, sentence)


def _split(mark: re.Pattern[str], text: str) -> list[str]:
    cuts = [match.span() for match in mark.finditer(text) if match[1] is not None]
    starts, ends = [0, *(end for _, end in cuts)], [*(start for start, _ in cuts), len(text)]
    return [text[start:end] for start, end in zip(starts, ends, strict=True)]


def _sentence(sentence: str, language: Language) -> str:
    bare = sentence.removesuffix(".")
    rest, done = pieces(bare), []
    while rest:
        for size in range(min(len(rest), _MOST_PIECES), 0, -1):
            if said := _matched(": ".join(rest[:size]), language, 0):
                break
        done.append(said or _value(rest[0], language, 0))
        rest = rest[size:]
    return ": ".join(done) + sentence[len(bare) :]


def _matched(text: str, language: Language, depth: int) -> str | None:
    for clue, pattern, translation in _patterns(language):
        if clue in text and (match := _compiled(pattern).fullmatch(text)):
            is_quoted = [text[: match.start(group)].count('"') % 2 for group in range(1, len(match.groups()) + 1)]
            values = zip(match.groups(), is_quoted, strict=True)
            return _filled(translation, [v if quoted else _value(v, language, depth + 1) for v, quoted in values])
    return None


def _value(text: str, language: Language, depth: int) -> str:
    """A value may be a phrase itself, or a list of them."""
    if depth > _DEEPEST_VALUE or " " not in text:
        return text
    if said := _matched(text.strip(), language, depth):
        return text.replace(text.strip(), said)
    items = _split(_COMMA, text)
    for item in items if len(items) > 1 else ():
        text = text.replace(item, _value(item, language, depth + 1), 1)
    return text


def _filled(translation: str, values: list[str]) -> str:
    """{} takes the next value, and {1} the second."""
    following = count()
    return re.sub(r"\{(\d?)}", lambda field: values[int(field[1]) if field[1] else next(following)], translation)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    first, *others = pattern.split("{}")
    regex, before = re.escape(first), first
    for literal in others:
        regex += ("(.*?)" if before.count('"') % 2 else '((?:"[^"]*"|(?!: )[^"])*?)') + re.escape(literal)
        before += literal
    return re.compile(regex, re.S)


@cache
def message_catalogue(language: Language) -> dict[str, str]:
    return tomllib.loads((files("results") / "locale" / f"messages-{language}.toml").read_text(encoding="utf-8"))


@cache
def _patterns(language: Language) -> list[tuple[str, str, str]]:
    """Each pattern's longest run of words, the pattern and its translation; the most particular first."""
    known = dict(_of_phrases(language)) | message_catalogue(language)
    ranked = sorted(known, key=lambda pattern: -len(pattern.replace("{}", "")))
    return [(max(pattern.split("{}"), key=len), pattern, known[pattern]) for pattern in ranked]


def _of_phrases(language: Language) -> Iterator[tuple[str, str]]:
    """A message may quote a sentence of the report's, which has its translation already."""
    for template, translation in catalogue(language).items():
        english, translated = sentences(template), sentences(translation)
        for one, other in zip(english, translated, strict=True) if len(english) == len(translated) else ():
            pattern, names = _FIELD.sub("{}", one), _FIELD.findall(one)
            if len(re.findall("[a-z]{2,}", pattern)) > 2 and set(_FIELD.findall(other)) == set(names):
                yield pattern.removesuffix("."), _numbered(other, names).removesuffix(".")


def _numbered(translation: str, names: list[str]) -> str:
    return _FIELD.sub(lambda field: f"{{{names.index(field[1])}}}", translation)
