import re
import tomllib
from importlib.resources import files
from string import Formatter

import pytest

from sprengel.ui.edits import Edit, edited
from sprengel.ui.kinds import KINDS, starting_text
from sprengel.ui.preview import preview
from sprengel.ui.words import catalogue
from structures.examples import EXAMPLES, example_text
from structures.generators.bridge import GENERATORS
from tests.sprengel.ui.forms import fields_of, typed

BOX = starting_text("box-crane", "en")


def problems_of(text, language="en", member=""):
    shown = fields_of(preview(text, language, member))
    return {place: field["problem"]["text"] for place, field in shown.items() if "problem" in field}


def test_every_generator_is_offered():
    kinds = {tomllib.loads(example_text(kind))["bridge"].get("type", "truss") for kind in KINDS}
    assert kinds == set(GENERATORS)


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return [path]
    inner = value.items() if isinstance(value, dict) else enumerate(value)
    return [leaf for key, item in inner for leaf in leaves(item, (*path, key))]


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_crane_is_sound_and_has_no_value_that_the_form_hides(kind):
    text = starting_text(kind, "ru")
    shown = preview(text, "ru")
    assert shown["problems"] == []
    asked, document = fields_of(shown), tomllib.loads(text)
    hidden = [leaf for leaf in leaves(document) if not {leaf, (*leaf, "section"), (*leaf, "name")} & asked.keys()]
    assert [
        leaf for leaf in hidden if leaf[0] not in ("format", "units") and leaf[-1] not in ("type", "shape", "section")
    ] == []


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "plant" and name not in KINDS])
def test_every_other_example_opens_and_is_drawn(name):
    assert 'data-member="1"' in preview(example_text(name), "en")["drawings"]["general"]


def test_every_field_has_a_russian_label_and_russian_choices():
    text = starting_text("truss-gantry", "ru")
    for key in ("weld", "bolts"):
        text = typed(text, ("groups", "posts", "connection", key), "4")
    for place in [
        "duty.spectrum",
        "duty.history",
        "inspections",
        "load_tests",
        "crane.drives",
        "reinforcement.options",
    ]:
        text = edited(text, Edit(action="add", place=tuple(place.split("."))))
    texts = [text, BOX, *(starting_text(kind, "ru") for kind in ("bridge", "four-truss"))]
    fields = [field for one in texts for field in fields_of(preview(one, "ru", "1"), by=list)]
    assert [field["place"] for field in fields if not re.search("[а-я]", field["label"])] == []
    assert {label for field in fields for _, label in field["choices"] if re.search("[a-z]{3}", label)} == set()


def test_both_languages_have_the_same_blanks_and_the_page_has_its_words():
    for table in catalogue().values():
        for english, russian in table.values():
            assert {part[1] for part in Formatter().parse(english)} - {None} == {
                part[1] for part in Formatter().parse(russian)
            } - {None}
    source = "".join(file.read_text(encoding="utf-8") for file in (files("sprengel.ui") / "static").iterdir())
    assert set(re.findall(r'(?:say\(|data-word=)"(\w+)"', source)) <= catalogue()["page"].keys()


def test_several_errors_stand_each_beside_its_field():
    text = typed(
        typed(typed(BOX, ("sections", "box", "tw"), "-6"), ("bridge", "span"), "x"), ("crane", "rated_load"), ""
    )
    assert problems_of(text) == {
        ("bridge", "span"): '"x" is not a number',
        ("crane", "rated_load"): "Fill in this field.",
        ("sections", "box", "tw"): "Must be greater than 0",
    }
    assert "drawings" not in preview(text, "en")


@pytest.mark.parametrize(
    ("place", "value", "at", "words"),
    [
        (("bridge", "span"), "22,5", None, "Mind the field's unit"),
        (("bridge", "material"), "C999", None, '"C999"'),
        (("crane", "rail_section", "name"), "КР71", None, '"КР71"'),
        (("crane", "rated_load"), "20000", None, '«Rated capacity» = "20000 t"'),
        (("crane", "rated_load"), "32/5", None, "main hook's capacity alone"),
        (("crane", "axle_share"), "150", None, "between 0 and 100, not 150"),
        (("crane", "buffer", "speed"), "40", ("crane", "buffer", "stroke"), "Stroke of its buffers"),
        (("bridge", "gauge"), "2500", ("bridge", "carriage_wheelbase"), "Trolley's gauge"),
        (("defects", {"member": "3"}, "corrosion"), "7", ("defects", "3", "corrosion"), "7 mm"),
    ],
)
def test_an_error_of_the_whole_model_finds_its_field(place, value, at, words):
    assert words in problems_of(typed(BOX, place, value), member="3")[at or place]


def test_a_weld_may_be_typed_in_words():
    shown = preview(typed(BOX, ("crane", "web_weld"), "полный провар"), "ru")
    assert (shown["problems"], fields_of(shown)["crane", "web_weld"]["value"]) == ([], "полный провар")


def test_the_error_of_a_member_that_is_not_open_leads_to_it():
    [problem] = preview(typed(BOX, ("defects", {"member": "3"}, "corrosion"), "7"), "en")["problems"]
    assert (problem["step"], problem["place"]) == ("survey", ("defects", {"member": "3"}, "corrosion"))


def test_the_assumed_bracing_is_offered_and_can_be_stated():
    text = typed(typed(starting_text("bridge", "en"), ("bridge", "panels"), "4"), ("bridge", "depth"), "3000")
    offer = fields_of(preview(text, "en"))["lateral_supports",]["offer"]
    assert set(offer.split(", ")) >= {f"{chord}{i}" for chord in "BT" for i in range(5)}
    assert tomllib.loads(typed(text, ("lateral_supports",), "B0; T2, 7,"))["lateral_supports"] == ["B0", "T2", 7]
    assert "T9" in problems_of(typed(text, ("lateral_supports",), "B0, T9"))["lateral_supports",]


def test_the_form_says_what_it_leaves_to_the_text():
    titles = [card["title"] for card in preview("members = [{ id = 4, section = '60Ш1' }]\n" + BOX, "en")["cards"]]
    assert "Members described one by one: 4" in titles
    assert preview("format = 1\nspan = 24,5\n", "en")["problems"][0]["line"] == 2


def test_a_group_that_the_bridge_comes_to_need_gets_a_card():
    text = typed(typed(BOX, ("bridge", "gauge"), "2500"), ("bridge", "carriage_wheelbase"), "5000")
    assert problems_of(text, "ru") == {("groups", "end-carriages", "section"): "Заполните это поле."}


@pytest.mark.parametrize(
    "text",
    ["", "a = ", "title = 'x'", *(f'units = {{ length = "m", force = "kN" }}\n{line}' for line in (
        "", "bridge = 5", "groups = [1]", "groups.a = 5", "sections.a = 1", "defects = [1, {}]", "crane = []",
        "duty.spectrum = 3", "duty.as_of = 12:00:00", "bridge.overhangs = 3", "bridge.span = nan", "bridge.type = [1]",
    ))],
)  # fmt: skip
def test_a_broken_file_gives_a_problem_and_no_crash(text):
    assert preview(text, "ru", "1")["problems"][0]["level"] == "error"
