"""One signal, 50 cycles of 400 microstrain or 82.4 MPa by construction, as loggers write it."""

import datetime

import openpyxl
import pytest
from pytest import approx

from sprengel.data.rainflow import analyse_record
from sprengel.data.service import service_of
from structures.errors import InputError

STRAINS = [0, 200, 400, 200] * 50
MOMENTS = [datetime.datetime(2024, 1, 31, 23, 58, 30) + datetime.timedelta(seconds=n) for n in range(200)]
TOA5 = '"TOA5","Crane","CR6","12"\n"TIMESTAMP","RECORD","SG1","SG2"\n"TS","RN","microstrain","Deg C"\n"","","Smp","Smp"'
LAYOUTS = [
    (TOA5, '"{t:%Y-%m-%d %H:%M:%S}",{n},{e},21', {}),
    ("Sample rate,1\ntime,strain [µε]", "{t:%Y-%m-%dT%H:%M:%S}+03:00,{e}", {}),
    ("Дата;Время;Датчик 1\n;чч:мм:сс;мкм/м", "{t:%d.%m.%Y;%H:%M:%S},0;{e},0", {}),
    ("Started;31.01.2024\nGauges;1\nTime;SG1\nms;µm/m\n;Avg\nGauge factor;2.1", "{n};{e}", {}),
    ("Operator,Ivanov\nSample rate,1\ntime,strain [ue]", "{t},{e}", {}),
    ("time;SG1\nGauge factor;2.1\ns;ue", "{n};{e}", {}),
    ("time,SG1\ns,ue\nAvg,Avg", "{n},{e}", {}),
    ("when,strain_ue", "{t:%m/%d/%Y %I:%M:%S %p},{e}", {}),
    ("when,strain_ue", "{t:%d/%m/%y %H:%M:%S},{e}", {}),
    ("timestamp\tstrain, ue", "{t:%d-%b-%Y %H:%M:%S}\t{e}", {}),
    ("time,strain [ue]", "{t:%H:%M:%S},{e}", {}),
    ("Time\tSG_1\ns\tµm/m\n31.05.2024\t31.05.2024\nT0 =31.05.24 10:00:00\tT0 =31.05.24 10:00:00", "{n},5\t{e}", {}),
    ("Время;Деформация, мкм/м", "{t:%M:%S},0;{e}", {}),
    ("# time strain", "{n:.3e} {e:.6e}", {"unit": "ue"}),
    ("time [s]   strain [ue]", "  {n},0   {e},0", {}),
    ("date time strain [ue]", "{t:%Y-%m-%d %H:%M:%S} {e}", {}),
    ("t1 [s],A [ue],t2 [s],B [ue]", "0,1,{n},{e}", {"column": "B"}),
]


@pytest.fixture
def analysed(tmp_path):
    def analyse(lines, service=None, **options):
        (tmp_path / "record.dat").write_text("\n".join(lines), encoding="utf-8")
        return analyse_record(tmp_path / "record.dat", service or service_of(), **options)

    return analyse


def rows(form):
    return [form.format(n=n, t=t, e=e) for n, (t, e) in enumerate(zip(MOMENTS, STRAINS, strict=True))]


def is_the_signal(found):
    return (found.samples, found.cycles, found.largest_range) == (200, 50, approx(82.4e6))


@pytest.mark.parametrize(("header", "form", "options"), LAYOUTS)
def test_every_layout_gives_the_signal_and_is_checked_for_order(analysed, header, form, options):
    lines = rows(form)
    assert is_the_signal(analysed([header, *lines], **options))
    with pytest.raises(InputError, match="time runs backwards"):
        analysed([header, *lines[::2], *lines[1::2]], **options)


def test_dates_and_times_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["date", "time", "strain, ue"])
    for moment, strain in zip(MOMENTS, STRAINS, strict=True):
        book.active.append([moment.date(), moment.time(), strain])
    book.save(tmp_path / "record.xlsx")
    found = analyse_record(tmp_path / "record.xlsx", service_of())
    assert is_the_signal(found) and not found.warnings


@pytest.mark.parametrize(("label", "names"), [("gauge", "AB"), ("Канал", "12"), ("place", "AB"), ("id", "12")])
def test_gauges_that_share_a_column_are_never_mixed(analysed, label, names):
    lines = [f"time [s],{label},strain [ue]", *rows(f"{{n}},{names[0]},-900\n{{n}},{names[1]},{{e}}")]
    with pytest.raises(InputError, match=f"several gauges: {names[0]}, {names[1]}. Choose one with --gauge"):
        analysed(lines, column="strain")
    assert is_the_signal(analysed(lines, column="strain", gauge_name=names[1]))


@pytest.mark.parametrize("nothing", ["", "NAN", "-9999", "#N/A"])
def test_missing_readings_are_named_and_many_give_no_pass(analysed, nothing):
    service = service_of(detail=160, records_per_year=1, age=1, design_life=2)
    lines = ["time,strain [ue]", *rows("{n},{e}")]
    lines[2] = f"1,{nothing}"
    found = analysed(lines, service)
    assert (found.verdict, found.cycles, found.largest_range) == ("pass", 50, approx(82.4e6))
    assert "were left out: 3." in found.warnings[0]
    lines[10:14] = [f"{n},{nothing}" for n in range(9, 13)]
    assert analysed(lines, service).verdict == "unchecked"


def test_pauses_repeated_times_and_unused_columns_are_said(analysed):
    lines = rows("{n},{e},20")
    said = " ".join(analysed(["time,a [ue],b", *lines[:8], lines[7], *lines[40:]], column="a").warnings)
    assert "pauses before row 11" in said and "as the one before: 1" in said and "not used: b" in said


def test_a_time_that_cannot_be_read_is_refused(analysed):
    lines = rows("{t},{e}")
    lines[5] = "2024-02-30 10:00:00,200"
    with pytest.raises(InputError, match=r"row 7.*is not a time"):
        analysed(["time,strain [ue]", *lines])


def test_a_space_that_may_part_thousands_is_refused(analysed):
    lines = [f"{n} {100 + 50 * (n % 2)}" for n in range(1, 21)]
    with pytest.raises(InputError, match="sep=space"):
        analysed(lines, unit="MPa")
    assert analysed(["sep=space", *lines], unit="MPa").largest_range == 50e6
