import tomllib

import ezdxf
import meshio
import numpy as np
import pytest

from structures.errors import InputError
from structures.files.convert import convert
from structures.files.documents import to_toml
from structures.files.models import load_model

MSH_2 = """$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
5
0 1 "pin"
0 2 "fix_uz right"
0 3 "пояс"
1 1 "пояс"
1 2 "web"
$EndPhysicalNames
$Nodes
3
1 0 0 0
2 6 0 0
3 3 2 0
$EndNodes
$Elements
8
1 15 2 1 1 1
2 15 2 2 2 2
3 15 2 3 3 3
4 1 2 1 1 1 2
5 1 2 2 2 1 3
6 1 2 2 3 2 3
7 1 2 1 3 2 3
8 2 2 9 1 1 2 3
$EndElements
"""
MSH_4 = (
    MSH_2.partition("$Nodes")[0].replace("2.2", "4.1")
    + """$Entities
3 3 1 0
1 0 0 0 1 1
2 6 0 0 1 2
3 3 2 0 1 3
1 0 0 0 6 0 0 1 1 2 1 -2
2 0 0 0 3 2 0 1 2 2 1 -3
3 3 0 0 6 2 0 2 2 1 2 2 -3
1 0 0 0 6 2 0 1 9 3 1 3 -2
$EndEntities
$Nodes
3 3 1 3
0 1 0 1\n1\n0 0 0
0 2 0 1\n2\n6 0 0
0 3 0 1\n3\n3 2 0
$EndNodes
$Elements
7 7 1 7
0 1 15 1\n1 1
0 2 15 1\n2 2
0 3 15 1\n3 3
1 1 1 1\n4 1 2
1 2 1 1\n5 1 3
1 3 1 1\n6 2 3
2 1 2 1\n7 1 2 3
$EndElements
"""
)


def converted(source, **options):
    notes = convert(source, source.with_suffix(".toml"), overwrite=True, **options)
    return tomllib.loads(source.with_suffix(".toml").read_text("utf-8")), " ".join(notes)


def segments(document):
    at = {node["id"]: tuple(node[axis] for axis in "xyz" if axis in node) for node in document["nodes"]}
    return sorted((*sorted(at[end] for end in m["nodes"]), m.get("group")) for m in document["members"])


@pytest.fixture
def drawing():
    return ezdxf.new(units=4)


@pytest.fixture
def imported(tmp_path, drawing):
    def save_and_convert(form="asc", **options):
        drawing.saveas(tmp_path / "d.dxf", fmt=form)
        return converted(tmp_path / "d.dxf", **options)

    return save_and_convert


@pytest.mark.parametrize(
    ("text", "encoding"), [(MSH_2, "utf-8"), (MSH_4, "utf-8"), (MSH_4, "cp1251"), (MSH_4, "utf-16")]
)
def test_gmsh(tmp_path, text, encoding):
    (tmp_path / "m.msh").write_text(text, encoding, newline="\r\n" if encoding == "cp1251" else "\n")
    document, notes = converted(tmp_path / "m.msh", unit="m")
    assert segments(document) == [((0, 0), (3, 2), "web"), ((0, 0), (6, 0), "пояс"), ((3, 2), (6, 0), "web")]
    assert document["supports"] == [{"node": 1, "fix": ["ux", "uz"]}, {"node": 2, "fix": ["uz"]}]
    for said in ("1 × triangle", '"web" over "пояс"', "they are at node 3", "y as z", "within 1 mm", "loads"):
        assert said in notes


def test_binary_gmsh_in_space_with_second_order_lines(tmp_path):
    points = np.array([[0, 0, 0], [2, 4, 6], [1, 2, 3.0]])
    tags = {"gmsh:physical": [[4]], "gmsh:geometrical": [[1]]}
    mesh = meshio.Mesh(points, [("line3", [[0, 1, 2]])], cell_data=tags)
    mesh.write(tmp_path / "m.msh", file_format="gmsh22")
    assert segments(converted(tmp_path / "m.msh", unit="m")[0]) == [((0, 0, 0), (2, 4, 6), "4")]
    mesh.points[2, 0] = 1.5
    mesh.write(tmp_path / "m.msh", file_format="gmsh22")
    with pytest.raises(InputError, match="curved"):
        converted(tmp_path / "m.msh", unit="m")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (MSH_2, {}, "does not say its length unit"),
        (MSH_2, {"unit": "yard"}, "unknown length unit"),
        (MSH_2, {"unit": "m", "tolerance": "-1"}, "tolerance: must be at least"),
        (MSH_2, {"unit": "mm", "tolerance": "1 cm"}, "shorter than the tolerance"),
        (MSH_2[:-40], {"unit": "m"}, "damaged"),
        (MSH_2.replace("3 3 2 0", "3 nan 2 0"), {"unit": "m"}, "not a number"),
        (MSH_2.replace("3 3 2 0", "4 3 2 0"), {"unit": "m"}, "a node that the file does not hold"),
        (MSH_2.replace("3 3 2 0", "2000000000 3 2 0"), {"unit": "m"}, "Renumber"),
        (MSH_4.replace("1 0 0 0 1 1", "1 0 0 0 0"), {"unit": "m"}, "Save all"),
    ],
)
def test_gmsh_refusals(tmp_path, text, options, message):
    (tmp_path / "m.msh").write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"m\.msh: .*{message}"):
        converted(tmp_path / "m.msh", **options)


def test_a_base_model_completes_the_geometry(tmp_path):
    (tmp_path / "m.msh").write_text(MSH_2, "utf-8")
    bar = {"type": "truss", "section": "30Ш2", "material": "steel"}
    base = {
        "units": {"length": "mm", "force": "tf"},
        "groups": {"пояс": bar, "web": bar},
        "materials": {"steel": {"grade": "C255"}},
        "load_cases": [{"name": "dead", "nodal": [{"node": 3, "fz": -1}]}],
    }
    (tmp_path / "base.toml").write_text(to_toml(base), "utf-8")
    document, notes = converted(tmp_path / "m.msh", unit="m", base=tmp_path / "base.toml")
    assert document["nodes"][2] == {"id": 3, "x": 3000, "z": 2000}
    assert load_model(tmp_path / "m.toml").geometry.length[0] == 6
    assert "Left to fill in" not in notes
    with pytest.raises(InputError, match="is an input"):
        convert(tmp_path / "m.msh", tmp_path / "base.toml", unit="m", base=tmp_path / "base.toml", overwrite=True)


@pytest.mark.parametrize("form", ["asc", "bin"])
def test_an_untidy_drawing(drawing, imported, form):
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0), (6000, 0), (3000, 2000)], close=True, dxfattribs={"layer": "пояс"})
    for start, end in (((3000, 0), (3000.4, 2000.3)), ((3000, 2000), (3000, 0)), ((5, 5), (5, 5))):
        space.add_line(start, end, dxfattribs={"layer": "post"})
    space.add_lwpolyline([(0, 0, 1), (900, 0, 0)], format="xyb")
    space.add_text("Ферма")
    space.add_point((1000, 0), dxfattribs={"layer": "каток"})
    drawing.layers.add("axes").freeze()
    space.add_line((0, -500), (0, 5000), dxfattribs={"layer": "AXES"})
    document, notes = imported(form)
    assert segments(document) == [
        ((0, 0), (1000, 0), "пояс"),
        ((0, 0), (3000, 2000), "пояс"),
        ((1000, 0), (3000, 0), "пояс"),
        ((3000, 0), (3000, 2000), "post"),
        ((3000, 0), (6000, 0), "пояс"),
        ((3000, 2000), (6000, 0), "пояс"),
    ]
    assert (document["units"]["length"], document["supports"]) == ("mm", [{"node": 2, "fix": ["uz"]}])
    for said in ("1 × ARC", "1 × TEXT", "1 × hidden LINE", "1 moved, by at most 0.5 mm", "stands: 1"):
        assert said in notes
    assert "than that, left out: 1" in notes
    assert "overlapping lines left out: 1" in notes


def test_nested_turned_mirrored_and_repeated_blocks(drawing, imported):
    drawing.blocks.new("bar", base_point=(10, 0)).add_line((10, 0), (1010, 0))
    panel = drawing.blocks.new("panel")
    panel.add_blockref("bar", (0, 0), dxfattribs={"xscale": 2})
    panel.add_blockref("bar", (2000, 0), dxfattribs={"rotation": 90, "layer": "post"})
    drawing.modelspace().add_blockref("panel", (0, 0), dxfattribs={"layer": "right"}).grid((1, 2), (0, 2000))
    drawing.modelspace().add_blockref("panel", (0, 0), dxfattribs={"layer": "left", "xscale": -1})
    assert segments(imported()[0]) == [
        ((-2000, 0), (-2000, 1000), "post"),
        ((-2000, 0), (0, 0), "left"),
        ((0, 0), (2000, 0), "right"),
        ((2000, 0), (2000, 1000), "post"),
        ((2000, 0), (4000, 0), "right"),
        ((4000, 0), (4000, 1000), "post"),
    ]


def test_crossing_lines_stay_apart_and_gaps_are_reported(drawing, imported):
    space = drawing.modelspace()
    space.add_polyline3d([(0, 7, 0), (2000, 7, 2000), (2000, 7, 3)])
    space.add_line((0, 7, 2000), (2000, 7, 0))
    document, notes = imported()
    assert (len(document["nodes"]), len(document["members"])) == (5, 3)
    for said in ("x-z plane", "2 separate parts", "not joined: 3 and 4"):
        assert said in notes
    assert len(imported(tolerance="5")[0]["nodes"]) == 4


def test_units_of_a_drawing(tmp_path, drawing, imported):
    drawing.modelspace().add_line((0, 0), (100, 0))
    assert "although the drawing says mm" in imported(unit="м")[1]
    drawing.units = 1
    assert imported()[0]["nodes"][1]["x"] == 2.54
    bare = "0\nSECTION\n2\nENTITIES\n0\nLINE\n8\n0\n10\n0\n20\n0\n11\n5\n21\n0\n0\nENDSEC\n0\nEOF\n"
    (tmp_path / "bare.dxf").write_text(bare)
    with pytest.raises(InputError, match="does not say its length unit"):
        converted(tmp_path / "bare.dxf")
    (tmp_path / "bare.dxf").write_text(bare[:-16])
    with pytest.raises(InputError, match="damaged"):
        converted(tmp_path / "bare.dxf", unit="m")


def test_drawing_refusals(drawing, imported):
    space = drawing.modelspace()
    space.add_circle((0, 0), 5)
    with pytest.raises(InputError, match=r"no straight lines.*1 × CIRCLE"):
        imported()
    space.add_line((0, 0), (3000, 0))
    space.add_point((0, 50), dxfattribs={"layer": "pin"})
    with pytest.raises(InputError, match=r'support "pin" at \(0, 50, 0\) is on no line'):
        imported()
    space.add_lwpolyline([(0.9 * step, 500) for step in range(20)])
    with pytest.raises(InputError, match="too close together"):
        imported()
    drawing.blocks.new("loop").add_blockref("loop", (0, 0))
    insert = space.add_blockref("loop", (0, 0))
    with pytest.raises(InputError, match="hold themselves"):
        imported()
    insert.grid((30000, 30000), (1, 1))
    with pytest.raises(InputError, match="limit of 500,000"):
        imported()


MSH_4_0 = (
    MSH_2.partition("$Nodes")[0].replace("2.2", "4")
    + "$Entities\n0 1 0 0\n1 0 0 0 6 0 0 1 2 0\n$EndEntities\n"
    + "$Nodes\n1 2\n1 1 1 2\n1 0 0 0 0\n2 6 0 0 1\n$EndNodes\n$Elements\n1 1\n1 1 1 1\n1 1 2\n$EndElements\n"
)


@pytest.mark.parametrize(
    "text",
    [
        MSH_4_0,
        MSH_4_0.replace("\n", " \r\r"),
        MSH_4.replace("0 2 0 1\n2\n6 0 0", "1 1 1 1\n2\n6 0 0 0.5"),
        MSH_2.replace("Nodes", "ParametricNodes").replace("2 6 0 0\n", "2 6 0 0 1 1 0.5\n"),
    ],
)
def test_format_4_0_and_parametric_coordinates(tmp_path, text):
    (tmp_path / "m.msh").write_text(text, "utf-8")
    assert ((0, 0), (6, 0)) in [segment[:2] for segment in segments(converted(tmp_path / "m.msh", unit="m")[0])]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("$NOD\n0\n$ENDNOD\n", "format 1,"),
        (MSH_2.replace("2.2", "3"), "format 3,"),
        (MSH_4.replace("$Nodes", "$PartitionedEntities\n$EndPartitionedEntities\n$Nodes"), "partitioned"),
        (MSH_4.partition("$Nodes")[0], "holds no elements"),
    ],
)
def test_a_sound_mesh_is_refused_for_its_true_cause(tmp_path, text, cause):
    (tmp_path / "m.msh").write_text(text, "utf-8")
    with pytest.raises(InputError, match=cause):
        converted(tmp_path / "m.msh", unit="m")


def test_a_choice_of_layers(drawing, imported):
    for height, layer in enumerate(["Chord top", "chord bottom", "frame"]):
        drawing.modelspace().add_line((0, 1000 * height), (5000, 1000 * height), dxfattribs={"layer": layer})
    document, notes = imported(layers=["CHORD*"])
    assert list(document["groups"]) == ["Chord top", "chord bottom"] and '1 × line on layer "frame"' in notes
    with pytest.raises(InputError, match='Did you mean "frame"'):
        imported(layers=["frames"])


def test_a_node_that_just_misses_a_line_is_reported(drawing, imported):
    for line in [((0, 0), (6000, 0)), ((0, 0), (3000, 2)), ((3000, 2), (3000, 2000))]:
        drawing.modelspace().add_line(*line)
    assert "node 2 misses member 1 by 2 mm" in imported()[1]


@pytest.mark.parametrize(
    ("name", "encoding"), [("пояс", "cp1251"), ("пояс", "utf-8"), ("пояс", "utf-16"), ("Träger", "cp1252")]
)
def test_layer_names_with_no_code_page(tmp_path, name, encoding):
    words = f"0 SECTION 2 ENTITIES 0 LINE 8 {name} 10 0 20 0 11 8 21 0 0 ENDSEC 0 EOF "
    (tmp_path / "d.dxf").write_text(words.replace(" ", "\n"), encoding)
    assert list(converted(tmp_path / "d.dxf", unit="m")[0]["groups"]) == [name]
