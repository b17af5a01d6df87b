import datetime

import openpyxl
import pytest

from structures.errors import InputError
from structures.files.models import load_model, model_from_bytes
from structures.files.tables import storage
from tests.structures.files.samples import TRIANGLE

PLAIN = {
    "settings": "key,value\nunits.length,m\nunits.force,tf\n",
    "nodes": "id,x,z\n1,0,0\n2,6,0\n3,3,1.125\n",
    "members": "id,node_i,node_j,type,section,material\n"
    "1,1,2,truss,30Ш2,steel\n2,1,3,truss,30Ш2,steel\n3,2,3,truss,30Ш2,steel\n",
    "supports": "node,fix\n1,ux;uz\n2,uz\n",
    "materials": "name,E\nsteel,206 GPa\n",
    "sections": "name,A [cm2]\n30Ш2,77.65\n",
    "loads": "case,node,fz\ndead,3,-2.5\n",
}
RUSSIAN = {
    "Узлы": "Кран 5, цех 2;\n;;;\n№ узла;Х, м;Z (м);Примечание\n1;0;0;А\n2;6,0;0;\n\n3;3;1,125;\n",
    "ЭЛЕМЕНТЫ": "№ элемента;Узлы;ТИП;Сечение;Материал\n"
    + "1;1, 2;ферма;30Ш2;steel\n2;1 3;ферма;30Ш2;steel\n3;2,3;ферма;30Ш2;steel\n",
    "опоры": "Узел\tUX\tUZ\n1\tда\t+\n2\t0\t1\n",
    "материалы": "Материал;Е\n;GPa\nsteel;206\n",
    "сечения": "Сечение;А, cm2\n30Ш2;77,65\n",
    "нагрузки": "Загружение;Узел;Fz, т\ndead;3;- 2,5\n",
}


@pytest.fixture
def load(tmp_path):
    def write_and_load(tables, encoding="utf-8"):
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_bytes(text.encode(encoding))
        return load_model(tmp_path)

    return write_and_load


def test_plain_tables(load):
    assert load(PLAIN).written == TRIANGLE


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-8-sig"])
def test_tables_as_a_russian_spreadsheet_saves_them(load, encoding):
    assert load(RUSSIAN, encoding).written == TRIANGLE | {"units": {"length": "м", "force": "тс"}}


def test_the_unit_of_a_heading_or_a_cell_comes_first(load):
    model = load(PLAIN | {"nodes": 'id,"x, мм",z\n1,0,0\n2,\'6000,0\n3,3 m,112.5 cm\n'})
    assert model.geometry.xyz[:, ::2].tolist() == [[0, 0], [6, 0], [3, 1.125]]


def test_loads_wheels_factors_and_settings(load):
    written = load(
        PLAIN
        | {
            "settings": "Единица длины;m\nforce unit;tf\nduty.as_of;31.05.2024\nDuty.Age, years;2,5\ntitle",
            "loads": "case,self weight,node,member,fz,qz,dT\ndead,1.05,3,,-2.5\nhot,,,1,,,30\ndead,,,2,,-1\n",
            "moving loads": "name,path,offset,load\ntrolley,1 2,0,5\ntrolley,,2,6\n",
            "combinations": "name,load,factor\ndesign,dead,1.1\ndesign,trolley,1.34\n",
        }
    ).written
    assert written["duty"] == {"as_of": datetime.date(2024, 5, 31), "age": 2.5}
    assert written["load_cases"] == [
        TRIANGLE["load_cases"][0] | {"self_weight": 1.05, "distributed": [{"members": [2], "qz": -1}]},
        {"name": "hot", "thermal": [{"members": [1], "dT": 30}]},
    ]
    wheels = [{"offset": 0, "load": 5}, {"offset": 2, "load": 6}]
    assert written["moving_loads"] == [{"name": "trolley", "path": [1, 2], "wheels": wheels}]
    assert written["combinations"] == [{"name": "design", "factors": {"dead": 1.1, "trolley": 1.34}}]


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("nodes", "2,6,0", "2,six,0", r'nodes.csv, row 3, column B \("x"\): .*"six" is not a number'),
        ("nodes", "2,6,0", "2,,0", 'nodes.csv, row 3, column B.*"x" is missing'),
        ("nodes", "2,6,0", "2,6,5,0", "nodes.csv, row 3, column D: .*no heading"),
        ("nodes", "2,6,0", '2,"6,000",0', "row 3, column B.*ambiguous"),
        ("nodes", "2,6,0", "1,6,0", "nodes.csv, row 3: node 1 is defined twice"),
        ("nodes", "id,x,z\n", "", "nodes.csv: has no header row"),
        ("nodes", "id,x,z\n", "4,1,1\nid,x,z\n", "row 1: holds values"),
        ("nodes", "id,x,z", "id,x [kN],z", "row 1, column B.*wrong kind of unit"),
        ("nodes", "id,x,z", "id,x,X", "column C.*repeats column B"),
        ("members", "section", "secton", 'members.csv, row 1, column E: unknown.*Did you mean "section"'),
        ("members", "3,2,3", "3,2,9", "members.csv, row 4, column C.*node 9 does not exist"),
        ("members", "3,2,3", "3,2,", 'row 4: give both "node_i"'),
        ("members", "2,1,3,truss", "2,1,3,trus", 'row 3, column D.*Did you mean "truss"'),
        ("members", "1,3,truss,30Ш2", "1,3,truss,#N/A", "row 3, column E.*error #N/A"),
        ("supports", "2,uz", "2,uw", "supports.csv, row 3, column B"),
        ("materials", "206 GPa", "-1", "materials.csv, row 2, column B.*greater than 0"),
        ("materials", "GPa\n", "GPa\nsteel,1\n", "row 3.*defined twice"),
        ("loads", "dead,3", "dead,8", "loads.csv, row 2, column B.*node 8 does not exist"),
        ("loads", "-2.5", "", "row 2: gives node, but no value"),
        ("loads", "-2.5", "-2.5\nDead,2,1", 'row 3: "Dead" is almost "dead"'),
        ("loads", "fz\ndead,3,-2.5", "fz,note\ndead,3,-2,5,", "row 2, column D: .*bare number"),
        ("loads", PLAIN["loads"], "", "loads.csv: is empty"),
        ("loads", "dead,3", ",3", 'row 2: the "case" is missing'),
        ("loads", "fz\ndead,3,-2.5", "fz,qz\ndead,3,-2.5,1", "row 2: .*different kinds of load"),
        ("settings", "tf\n", "tf\nduty.ages,3\n", 'settings.csv, row 4, column A.*Did you mean "age"'),
        ("settings", "tf\n", "tf\nduty.age,300\n", "settings.csv, row 4, column B.*between 0 and 200"),
        ("settings", "tf\n", "tf\nunits.force,N\n", "row 4.*given already"),
        ("settings", "tf", "lb", "settings.csv, row 3, column B.*unknown force unit"),
        ("settings", "\nunits.length,m\nunits.force,tf", "", "row 2.*the number has no unit"),
    ],
)
def test_a_fault_is_named_by_its_cell(load, table, old, new, message):
    assert old in PLAIN[table]
    with pytest.raises(InputError, match=message):
        load(PLAIN | {table: PLAIN[table].replace(old, new)})


@pytest.mark.parametrize(("name", "message"), [("defets", 'Did you mean "defects"'), ("узлы", "both hold nodes")])
def test_no_table_is_passed_over(load, name, message):
    with pytest.raises(InputError, match=message):
        load(PLAIN | {name: "id,x\n1,2\n"})


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "message"),
    [
        ("nodes", "C4", datetime.date(2024, 5, 1), 'sheet "nodes", row 4, column C.*into the date'),
        ("nodes", "B3", "=2*3", "row 3, column B.*no saved value"),
        ("loads", "C2", 1.2, "row 2, column C.*into the number 1.2"),
    ],
)
def test_cells_that_a_spreadsheet_spoilt(tmp_path, sheet, cell, value, message):
    path = tmp_path / "m.xlsx"
    path.write_bytes(storage.to_workbook(TRIANGLE, "en"))
    book = openpyxl.load_workbook(path)
    book["nodes"]["D2"] = "=a formula in a note does no harm"
    book.save(path)
    assert model_from_bytes(path.read_bytes(), "upload").written == TRIANGLE
    book[sheet][cell] = value
    book.save(path)
    with pytest.raises(InputError, match=message):
        load_model(path)
