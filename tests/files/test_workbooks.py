"""What a workbook knows beyond its values: sheets, formats and formulas."""

import io
import zipfile
from datetime import datetime

import numpy as np
import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from dsp_files import preview_file

X = np.round(np.sin(np.arange(40) / 3), 3).tolist()


def table(time=lambda i: i / 10, heading="Time (s)", values=X):
    return [[heading, "U"], *([time(i), x] for i, x in enumerate(values))]


def workbook(*tables, formats=(), epoch=CALENDAR_WINDOWS_1900, hidden=(), swap=()):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    book.epoch = epoch
    for number, rows in enumerate(tables):
        sheet = book.create_sheet(f"s{number}")
        sheet.sheet_state = "hidden" if number in hidden else "visible"
        for row in rows:
            sheet.append(row)
        for column, form in zip(sheet.columns, formats, strict=False):
            for cell in column:
                cell.number_format = form
    book.save(packed)
    changed = io.BytesIO()
    with zipfile.ZipFile(packed) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            data = (
                old.read(name).replace(b"<v></v>", b"<v />").replace(b"<v/>", b"<v />")
            )
            new.writestr(name, data.replace(*swap) if swap else data)
    return changed.getvalue()


@pytest.mark.parametrize("epoch", [CALENDAR_WINDOWS_1900, CALENDAR_MAC_1904])
@pytest.mark.parametrize("form", ["h:mm", "[h]:mm:ss", "h:mm AM/PM", "yyyy-mm-dd h:mm"])
def test_a_clock_that_passes_two_midnights(read, form, epoch):
    rows = table(lambda i: (20 + i) / 24, "Time")
    signal, said = read(workbook(rows, formats=[form], epoch=epoch))
    assert (signal.fs, signal.samples.tolist(), said) == (
        pytest.approx(1 / 3600),
        X,
        "",
    )


def test_dates_of_1900_stay_dates(read):
    rows = table(lambda i: datetime.fromordinal(693_700 + 7 * i), "Date")
    assert read(workbook(rows))[0].fs == pytest.approx(1 / 604800)


@pytest.mark.parametrize(
    ("form", "fs"),
    [
        ('0.0 "ms"', 1e4),
        (r"0.0\ \m\s", 1e4),
        ('#,##0.0" µs";-#,##0.0" µs"', 1e7),
        ('General" min"', 1 / 6),
        ('0.00E+00" s"_)', 10),
        ("0.00", 10),
    ],
)
def test_units_in_number_formats(read, form, fs):
    signal, said = read(workbook(table(heading="Time"), formats=[form, '0.0" mV"']))
    assert (signal.fs, signal.unit, said) == (pytest.approx(fs), "mV", "")
    assert signal.samples.tolist() == X


@pytest.mark.parametrize("form", ['0.0" ms"', '@" ms"', "0.0 [$ms]", '#." ms"'])
@pytest.mark.parametrize(
    "time",
    [lambda i: f"{i / 4}", lambda i: f" {i / 4} ".replace(".", ","), "{}e-3 s".format],
    ids=["point", "comma", "own unit"],
)
def test_numbers_stored_as_text_keep_the_unit_of_their_format(read, form, time):
    rows = table(time, "Time", [f"{x:.4f}" for x in X])
    signal, said = read(workbook(rows, formats=[form, '0.0" mV"']))
    fs = 1000 if time(1).endswith("s") else 4000
    assert (signal.fs, signal.unit, said) == (pytest.approx(fs), "mV", "")
    assert signal.samples.tolist() == X


def test_a_format_that_contradicts_the_heading_warns(read):
    assert "read in ms" in read(workbook(table(), formats=['0.0" ms"']))[1]


@pytest.mark.parametrize(
    ("lengths", "hidden", "chosen"),
    [((8, 40), (), 1), ((40, 5), (), 0), ((40, 40), (0,), 1), ((4, 9, 40), (), 2)],
)
def test_every_sheet_with_data_is_named(read, lengths, hidden, chosen):
    book = workbook(*(table(values=X[:n]) for n in lengths), hidden=hidden)
    signal, said = read(book)
    assert signal.origin["sheet"] == f"'s{chosen}'"
    assert all(
        f"'s{i}'" in said and f"'s{i}'" in repr(signal) for i in range(len(lengths))
    )
    first, said = read(book, sheet=0)
    assert (first.samples.tolist(), said) == (X[: lengths[0]], "")


@pytest.mark.parametrize("swap", [(), (b"<v />", b"<v>0</v>")], ids=["none", "zero"])
@pytest.mark.parametrize(
    "rows",
    [
        table(values=["=SIN(A2)"] * 40),
        table(lambda i: f"=A{i + 1}+0.1" if i else 0),
        table(lambda i: "=ROW()", values=["=A2"] * 40),
    ],
    ids=["signal", "time", "both"],
)
def test_formulas_without_values_are_the_cause(read, rows, swap):
    with pytest.raises(ValueError, match="formulas in .* no stored values: open"):
        read(workbook(rows, swap=swap))


def test_a_sheet_of_formulas_without_values_is_not_passed_over(read):
    model = table(lambda i: "=ROW()", values=["=A2"] * 40)
    with pytest.raises(ValueError, match="formulas in A2, B2"):
        read(workbook([["version", 2]], model))


def test_formulas_beside_the_signal(read):
    rows = [[*row, "=B2*2" if i else "twice"] for i, row in enumerate(table())]
    signal, said = read(workbook(rows))
    assert signal.samples.tolist() == X and "formulas in C2" in said
    signal, said = read(workbook(rows, swap=(b"<v />", b"<v>7</v>")), channel="twice")
    assert (signal.samples.tolist(), said) == ([7] * 40, "")


def test_strict_open_xml_is_named(read):
    swap = (
        b"schemas.openxmlformats.org/spreadsheetml/2006",
        b"purl.oclc.org/ooxml/spreadsheetml",
    )
    with pytest.raises(ValueError, match="Strict.*ordinary xlsx"):
        read(workbook(table(), swap=swap))


def test_a_preview_numbers_rows_as_the_spreadsheet_does(tmp_path):
    (file := tmp_path / "a.xlsx").write_bytes(workbook([["x"]], [[], [], *table()]))
    preview = preview_file(file)
    assert (preview.sheets, preview.sheet) == (("s0", "s1"), "s1")
    assert (preview.first_row, preview.rows[3]) == (4, ["Time (s)", "U"])
    assert preview.rows[5] == ["0.1", "0.327"]
