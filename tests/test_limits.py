"""Past a limit, and with any input at all, only our own bad-input error may come out."""

import contextlib
import io
import random
import re
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shipgui
from shipgui.engine.assessment import quick_assessment
from shipgui.files import disk, project_file, targets
from shipgui.files.section import section_table
from shipgui.files.survey import gauging
from shipgui.files.tables import grid
from shipgui.files.tables.books import any_book
from shipgui.model.core.numbers import parse_number
from shipgui.model.section.profile import parse_profile
from shipgui.model.survey.inspection import MOST_READINGS, Gauging, Inspection, Survey
from tests.effort import effort
from tests.files.gauging_forms import tm1, tm2
from tests.support import ROOT, plate, project_of, rectangle, run

BOX = shipgui.load("example:box-ivanov")
TRIES = effort(quick=25, thorough=300)
SCRAPS = [
    "",
    " ",
    "-",
    "0",
    "-1",
    "1e999",
    "1e-999",
    "nan",
    "inf",
    "1,5",
    "1.000,5",
    '"',
    "''",
    "=1+1",
    "\x00",
    "٣",
    "²",
    "甲板",
]
SCRAPS += [
    "[",
    "]",
    "{}",
    "[[a]]",
    "true",
    "1979-05-27",
    "9" * 400,
    "9" * 5000,
    "\n",
    ",",
    ";",
    "x",
    "plate",
    "HP 9x9",
    "[mm]",
]
refusable = contextlib.suppress(shipgui.InputError)


def mutated(text, rng):
    """With a few words, numbers or lines dropped, doubled or replaced."""
    parts = re.split(r"([,=\n])", text) if rng.random() < 0.7 else text.splitlines(keepends=True)
    for _ in range(rng.randint(1, 3)):
        parts[rng.randrange(len(parts))] = rng.choice([rng.choice(SCRAPS), rng.choice(parts)])
    return "".join(parts)


@settings(max_examples=400)
@given(
    st.text("0123456789.,-+eE ' x/rLTFBHP×²٣−") | st.text() | st.sampled_from(SCRAPS), st.sampled_from(["", ".", ","])
)
def test_numbers_and_designations_are_read_or_refused(text, marks):
    with refusable:
        assert abs(parse_number(text, marks)) < float("inf")
    for prefix in ("", "L ", "T ", "HP ", "FB 200x"):
        with refusable:
            assert parse_profile(prefix + text).height > 0


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize("seed", range(2))
def test_a_mangled_project_file_is_read_or_refused(seed):
    rng, text, read = random.Random(seed), (ROOT / "tests" / "formats" / "format-1.ship").read_text("utf-8"), 0
    for _ in range(150):
        with refusable:
            read += bool(quick_assessment(project_file.loads(mutated(text, rng))))
    assert 0 < read < 150


def test_a_mangled_section_table_is_read_or_refused(tmp_path):
    targets.write(BOX, tmp_path / "box.csv")
    rng, text, read = random.Random(1), (tmp_path / "box.csv").read_text("utf-8-sig"), 0
    for _ in range(TRIES):
        with refusable:
            read += bool(quick_assessment(section_table.from_sheets([grid.from_text(mutated(text, rng))], "Box")))
    assert 0 < read < TRIES


@pytest.mark.parametrize("form", [tm1, tm2])
def test_a_mangled_gauging_report_is_read_or_refused(form):
    items, rng, read = quick_assessment(BOX).items, random.Random(1), 0
    rows = form([(item.name, 15.0, 3.0, 14.1, 13.9) for item in items[:6]])
    text = "\n".join(",".join(map(str, row)) for row in rows)
    for _ in range(400):
        with refusable:
            read += bool(gauging.read_report(gauging.forms_in([grid.from_text(mutated(text, rng))]), items).gaugings)
    assert read


@pytest.mark.parametrize("suffix", [".xlsx", ".dxf", ".ship", ".csv"])
def test_a_file_with_damaged_bytes_is_read_or_refused(suffix, tmp_path):
    targets.write(BOX, path := tmp_path / f"box{suffix}")
    rng, whole, refused = random.Random(1), path.read_bytes(), 0
    for _ in range(40):
        at = rng.randrange(len(whole))
        path.write_bytes(whole[:at] + rng.choice([b"", rng.randbytes(3) + whole[at + 3 :], whole[at + 40 :]]))
        try:
            shipgui.load(path)
        except shipgui.InputError as error:
            refused += path.name in str(error)
    assert refused


def test_past_a_limit_the_refusal_names_it(tmp_path):
    with pytest.raises(shipgui.InputError, match="limit is 20000"):
        project_of(plate("Deck", (0, 0), (200, 0), runs=[run("FB 100x10", 0, 20_000, 0.01)]))
    with pytest.raises(shipgui.InputError, match=f"{MOST_READINGS}"):
        Inspection(surveys=(Survey(gaugings=(Gauging(member="Deck", readings_mm=(9.0,) * (MOST_READINGS + 1)),)),))
    with pytest.raises(shipgui.InputError, match="2000 ages"):
        shipgui.assess(rectangle(), range(10**12))
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(disk.MOST_BYTES + 1)
    with pytest.raises(shipgui.InputError, match="limit of 50 MB"):
        shipgui.load(tmp_path / "big.csv")
    with pytest.raises(shipgui.InputError, match="nested too deeply"):
        project_file.loads("format = 1\nname = " + "[" * 100_000)
    with pytest.raises(shipgui.InputError, match="nested too deeply"):
        project_file.loads("format = 1\n" + "a." * 100_000 + "a = 1")
    with pytest.raises(shipgui.InputError, match="limit of 50 MB"):
        shipgui.save(rectangle(description="x" * disk.MOST_BYTES), tmp_path / "big.ship")


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(any_book, "MOST_UNPACKED_BYTES", 2**20)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", " " * 2**21)
    (tmp_path / "a.xlsx").write_bytes(packed.getvalue())
    with pytest.raises(shipgui.InputError, match="unpacks to more than the limit"):
        shipgui.load(tmp_path / "a.xlsx")
