"""VTK itself reads the file back. Forces are those of joint equilibrium."""

from dataclasses import replace

import meshio
import numpy as np
import pytest

from results.exports.vtu import vtu_bytes
from tests.results.figures.bridges import assessed, five_bars, five_bars_text, triangle

vtk_xml = pytest.importorskip("vtkmodules.vtkIOXML")
to_numpy = pytest.importorskip("vtkmodules.util.numpy_support").vtk_to_numpy
VTK_LINE = 3


@pytest.fixture
def read_back(tmp_path):
    def read(assessment):
        (tmp_path / "model.vtu").write_bytes(vtu_bytes(assessment))
        reader = vtk_xml.vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(tmp_path / "model.vtu"))
        reader.Update()
        grid = reader.GetOutput()
        points, cells = (
            {data.GetArrayName(k): to_numpy(data.GetArray(k)).copy() for k in range(data.GetNumberOfArrays())}
            for data in (grid.GetPointData(), grid.GetCellData())
        )
        return grid, points, cells

    return read


def test_a_plane_truss_has_three_components_and_data_for_each_line(read_back):
    grid, points, cells = read_back(five_bars())
    assert to_numpy(grid.GetPoints().GetData()).tolist() == [[0, 0, 0], [8, 0, 0], [4, 0, 0], [4, 0, 3]]
    assert [grid.GetCellType(k) for k in range(grid.GetNumberOfCells())] == [VTK_LINE] * 5
    assert to_numpy(grid.GetCells().GetConnectivityArray()).tolist() == [0, 2, 2, 1, 0, 3, 3, 1, 2, 3]
    assert cells["N"] == pytest.approx([8e3, 8e3, -10e3, -10e3, 0], abs=1e-6)
    assert cells["direction"][2] == pytest.approx([0.8, 0, 0.6])
    # By virtual work the apex sinks by ΣN²L/(P·EA); HEB200 has 78.1 cm2.
    sinks = (2 * 8e3**2 * 4 + 2 * 10e3**2 * 5) / 12e3 / (210e9 * 78.1e-4)
    assert points["displacement"].shape == (4, 3) and not points["displacement"][:, 1].any()
    assert points["displacement"][3, 2] == pytest.approx(-sinks, rel=2e-3)
    assert points["node_id"].tolist() == [1, 2, 3, 4] and cells["member_id"].tolist() == [1, 2, 3, 4, 5]


def test_three_bars_on_three_nodes_keep_their_values_per_cell(read_back):
    _, points, cells = read_back(triangle())
    assert cells["N"] == pytest.approx([10e3, 0, -10e3], abs=1e-6) and "N" not in points


def test_figures_and_verdicts_match_the_records_with_nan_for_none(read_back):
    assessment = five_bars(force="MN")
    _, _, cells = read_back(assessment)
    for name in ("stress", "utilization", "beta", "pf", "crack_life_years"):
        expected = np.array([getattr(member, name) for member in assessment.members], dtype=float)
        np.testing.assert_array_equal(cells[name], expected)
    assert np.isnan(cells["beta"][4]) and cells["verdict"].tolist() == [2, 2, 2, 2, 0]


def test_any_name_of_a_load_case_survives(read_back):
    name = 'Груз <"5 т"> & ветер'
    _, points, cells = read_back(five_bars(case=name))
    assert cells[f"N: {name}"][0] == pytest.approx(8e3) and f"displacement: {name}" in points


def test_ids_that_are_not_numbers_leave_the_rows(read_back):
    assessment = assessed(five_bars_text().replace("id = 5, nodes", 'id = "стойка", nodes'))
    _, points, cells = read_back(replace(assessment, drawings=None))
    assert "member_id" not in cells and cells["member_row"].tolist() == [1, 2, 3, 4, 5]
    assert points["displacement: load"].shape == (4, 3)


def test_the_same_assessment_gives_the_same_bytes():
    assert vtu_bytes(five_bars()) == vtu_bytes(assessed(five_bars_text()))


def test_meshio_reads_the_file_too(tmp_path):
    (tmp_path / "model.vtu").write_bytes(vtu_bytes(five_bars()))
    mesh = meshio.read(tmp_path / "model.vtu")
    assert mesh.cells[0].type == "line" and mesh.points.shape == (4, 3)
    assert mesh.cell_data["N"][0] == pytest.approx([8e3, 8e3, -10e3, -10e3, 0], abs=1e-6)
