import random
import tomllib

import pytest

from sprengel.ui.edits import Edit, edited
from sprengel.ui.opening import open_bytes, open_path
from sprengel.ui.preview import preview
from structures.errors import InputError
from structures.examples import example_text
from structures.files.documents import to_json
from structures.files.tables.storage import to_csv_files, to_workbook
from tests.sprengel.ui.forms import fields_of, typed

BOX = example_text("box-crane")


def test_an_edit_changes_one_value_and_nothing_else():
    text = example_text("bridge") + "\n[random]\nseed = 7  # the form has no field for this\n"
    assert typed(text, ("crane", "girders"), "1") == text.replace("girders = 2 ", "girders = 1 ")
    assert typed(text, ("bridge", "span"), "22500") == text.replace("span = 24,", 'span = "22500 mm",')


@pytest.mark.parametrize(
    ("place", "entered", "written"),
    [
        (("bridge", "span"), "22 500", "22500 mm"),
        (("bridge", "span"), "22,5 м", "22,5 м"),
        (("bridge", "span"), "22,500", "22,500"),  # ambiguous, and left for the reader to refuse
        (("crane", "rated_load"), "12,5", "12.5 t"),
        (("crane", "hoisting_speed"), "8", "8 m/min"),
        (("crane", "axle_share"), "55", 0.55),
        (("duty", "years"), "20", 20),
        (("assessment", "temperature"), "−40", -40),
        (("identity", "owner"), ' Завод "А" # \\ ', 'Завод "А" # \\'),
    ],
)
def test_a_bare_number_is_in_the_unit_of_its_field(place, entered, written):
    assert tomllib.loads(typed(BOX, place, entered))[place[0]][place[1]] == written


def test_values_are_shown_in_tonnes_and_millimetres_whatever_the_files_units():
    text = (
        BOX.replace('length = "m"', 'length = "cm"').replace("span = 28.5", "span = 2850").replace('"6 t"', "58.8399")
    )
    shown = fields_of(preview(text, "ru"))
    assert (shown["bridge", "span"]["value"], shown["bridge", "span"]["unit"]) == ("28500", "мм")
    assert shown["crane", "trolley_mass"]["value"] == "6"  # 6 t × 9.80665 m/s² in kN
    assert shown["crane", "wheelbase"]["value"] == "24"


def test_a_members_findings_make_its_row_and_take_it_away():
    corrosion, bow = (("defects", {"member": "4"}, key) for key in ("corrosion", "bow"))
    text = typed(typed(BOX, corrosion, "0,5"), bow, "3")
    assert tomllib.loads(text)["defects"] == [{"member": 4, "corrosion": "0.5 mm", "bow": "3 mm"}]
    assert tomllib.loads(typed(typed(text, corrosion, ""), bow, "")) == tomllib.loads(BOX)


def test_rows_written_under_headers_are_edited_in_place():
    text = BOX + "\n[[defects]]\nmember = 2  # at the cab\nbow = '2 mm'\n"
    text = typed(typed(text, ("defects", {"member": "2"}, "bow"), "4"), ("defects", {"member": "5"}, "crack"), "9")
    assert tomllib.loads(text)["defects"] == [{"member": 2, "bow": "4 mm"}, {"member": 5, "crack": "9 mm"}]
    assert "member = 2  # at the cab" in text


def test_a_short_form_is_spelt_out_when_it_gains_a_key():
    text = typed(example_text("bridge"), ("groups", "bottom-chord", "detail"), "butt")
    assert tomllib.loads(text)["groups"]["bottom-chord"] == {"section": "40Ш1", "detail": "butt"}
    assert "# carries the rail" in text


def test_one_overhang_leaves_the_other_at_zero():
    text = typed(BOX, ("bridge", "overhangs", 1), "900")
    assert tomllib.loads(text)["bridge"]["overhangs"] == [0, "900 mm"]
    assert "overhangs" not in typed(text, ("bridge", "overhangs", 1), "")


def test_a_change_of_shape_keeps_the_sizes_that_still_apply():
    document = tomllib.loads(edited(BOX, Edit(action="shape", place=("groups", "girder"), value="tee")))
    assert document["sections"]["box"] == {"shape": "tee", "h": "1550 mm", "b": "550 mm", "tw": "6 mm", "tf": "14 mm"}


def test_a_change_of_shape_leaves_a_shared_section_to_the_other_group():
    text = typed(example_text("space-bridge"), ("groups", "top-chord", "section"), "carriage")
    document = tomllib.loads(edited(text, Edit(action="shape", place=("groups", "top-chord"), value="welded-i")))
    assert document["groups"]["top-chord"] == {"section": "top-chord"}
    assert {name: own["shape"] for name, own in document["sections"].items()} == {
        "carriage": "box",
        "top-chord": "welded-i",
    }


@pytest.mark.parametrize("name", ["box-crane", "surveyed", "four-truss"])
def test_random_edits_read_back_and_keep_the_comments(name):
    original = text = example_text(name)
    fields = fields_of(preview(text, "en", member="15"), by=list)
    numbers = [field for field in fields if field["kind"] == "number"]
    chosen = random.Random(1).sample(numbers, 12)
    for number, field in enumerate(chosen, 1):
        text = typed(text, field["place"], f"{number}.5")
    values = {str(field["place"]): field["value"] for field in fields_of(preview(text, "en", member="15"), by=list)}
    expected = {str(field["place"]): field["value"] for field in fields}
    expected |= {str(field["place"]): f"{number}.5" for number, field in enumerate(chosen, 1)}
    assert {place: value for place, value in expected.items() if value and values[place] != value} == {}
    assert [line.partition("#")[2] for line in text.splitlines() if "#" in line] == [
        line.partition("#")[2] for line in original.splitlines() if "#" in line
    ]


def test_an_edit_never_overwrites_what_the_form_cannot_read():
    with pytest.raises(InputError, match="in the model's text"):
        typed("duty = 5\n" + BOX.partition("[duty]")[0], ("duty", "years"), "20")
    with pytest.raises(InputError, match="no such field"):
        typed(BOX, ("bridge", "colour"), "red")


def test_every_form_of_a_model_opens(tmp_path):
    document = tomllib.loads(BOX)
    for encoding in ("utf-8-sig", "utf-16", "cp1251"):
        assert open_bytes(BOX.replace("\n", "\r\n").encode(encoding), "кран.TOML").text == BOX
    assert tomllib.loads(open_bytes(to_json(document).encode(), "a.json").text) == document
    for name, content in to_csv_files(document, "ru").items():
        (tmp_path / name).write_bytes(content)
    drawings = preview(BOX, "en")["drawings"]
    for opened in (open_bytes(to_workbook(document, "ru"), "a.xlsx"), open_path(tmp_path)):
        assert preview(opened.text, "en")["drawings"] == drawings


@pytest.mark.parametrize(("name", "cause"), [("a.xlsx", "a.xlsx: "), ("a.dxf", "is a drawing"), ("a.toml", "not text")])
def test_what_is_no_model_is_refused_by_name(name, cause):
    with pytest.raises(InputError, match=cause):
        open_bytes(b"\x00\x00\xff\xd8\x00", name)


def test_the_unit_of_force_changes_only_where_no_number_depends_on_it():
    text = example_text("girder")
    assert tomllib.loads(typed(text, ("units", "force"), "tf"))["units"] == {"length": "m", "force": "tf"}
    with pytest.raises(InputError, match="bare numbers"):
        typed(text.replace('"32 t"', "320"), ("units", "force"), "tf")
