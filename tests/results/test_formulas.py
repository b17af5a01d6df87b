"""Formulas are redone from the markup that the reader gets, as with a calculator."""

import math
import re
from xml.etree import ElementTree

import pytest

from results.records.member import CheckRecord, Quantity
from results.report.calculations import Calculator
from results.report.formula_html import term_html
from results.report.formulas import Upright, parsed, value_text
from results.report.word.equations import equation
from results.tables.contents.groups import all_checks
from tests.results import bridges

_HTML = {"frac": "(({})/({}))", "root": "sqrt({})"}
_AROUND = {"round": "({})", "bars": "abs({})", "sup": "**({})"}
_WORD = {"f": "(({})/({}))", "sSup": "({})**({})", "rad": "sqrt({2})"}


def typed_from_html(node):
    kind = node.tag if node.tag == "sup" else node.get("class")
    if kind in _HTML:
        return _HTML[kind].format(*map(typed_from_html, node))
    inner = (node.text or "") + "".join(typed_from_html(child) + (child.tail or "") for child in node)
    return _AROUND.get(kind, "{}").format(inner)


def typed_from_word(node):
    kind, parts = node.tag.rpartition("}")[2], [typed_from_word(child) for child in node]
    if kind == "d":
        return ("abs({})" if "|" in node[0][0].attrib.values() else "({})").format(parts[1])
    return _WORD[kind].format(*parts) if kind in _WORD else (node.text or "") + "".join(parts)


def redone(term, language):
    """The values that the page and the Word file give."""
    for text in (typed_from_html(ElementTree.fromstring(f"<p>{term_html(term)}</p>")), typed_from_word(equation(term))):
        if language == "ru":
            text = text.replace(",", ".").replace(";", ",")
        text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text.replace("\u202f", "").replace("·", "*").replace("−", "-"))
        yield eval(text, {"__builtins__": {}, "sqrt": math.sqrt, "abs": abs, "min": min, "max": max})


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_printed_formula_can_be_redone_on_a_calculator(language):
    formulas = set()
    for assessment in (bridges.published(), bridges.crane(), bridges.crane("EN1993")):
        calculator = Calculator(assessment, language)
        checks = [*assessment.bridge_checks, *(check for member in assessment.members for check in all_checks(member))]
        for check in {check.formula: check for check in checks if check.utilization}.values():
            numbers = calculator.calculation(check).equation.sides[-1]
            # Five digits are printed of each of up to a dozen inputs.
            assert list(redone(numbers, language)) == pytest.approx([check.utilization] * 2, rel=5e-4, abs=1e-6), check
            formulas.add(check.formula)
    assert len(formulas) >= 18


def test_a_derived_input_gets_a_line_of_its_own():
    """Euler: π²·210 000·(800·10⁴)/4000² = 1036.3 kN."""
    inputs = (
        Quantity("N", -5e5, "force"),
        Quantity("Ncr", 1036.31e3, "force", "3.1416²·E·I/l²"),
        Quantity("E", 210e9, "stress"),
        Quantity("I", 800e-8, "inertia"),
        Quantity("l", 4.0, "length"),
    )
    check = CheckRecord("euler", "Euler", 1, "", "N²/Ncr²", inputs, 0.23279, "pass")
    calculation = Calculator(bridges.hostile(), "en").calculation(check)
    (step,) = calculation.steps
    assert step.result == "1036.3\xa0kN" and list(redone(step.sides[-1], "en")) == pytest.approx(
        [1036.3e3] * 2, rel=1e-4
    )
    assert list(redone(calculation.equation.sides[-1], "en")) == pytest.approx([0.23279] * 2, rel=1e-4)
    assert len(calculation.given) == 4


def test_values_are_in_the_units_that_engineers_read():
    shown = [Quantity("M", 1736.2e3, "moment"), Quantity("W", 14525e-6, "modulus"), Quantity("A", 0.0359, "area")]
    assert [value_text(given, "ru") for given in shown] == ["1736,2\xa0кН·м", "14\u202f525\xa0см³", "359\xa0см²"]


@pytest.mark.parametrize("text", ["", "a/(b", "see table 5", "a ≤ b"])
def test_what_is_not_a_formula_stays_as_written(text):
    assert parsed(text, "en") == Upright(text)
