import numpy as np
import pytest

import shipgui
from shipgui.files.survey import gauging
from shipgui.files.survey.thickness_forms import forms_bytes
from shipgui.files.tables import grid
from tests.engine.survey.records import everywhere, gauged, judged, reading, renewal
from tests.files.test_section_table import SAMPLE
from tests.support import rectangle


def written(found, tmp_path):
    (tmp_path / "forms.xlsx").write_bytes(forms_bytes(found, found.judgements[0]))
    return grid.read(tmp_path / "forms.xlsx")


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize("frames", [("",), ("60",), ("", "9", "60.5", "2nd fwd, aft", "hold 3 port")])
def test_our_own_sheets_are_read_back_to_the_same_result(frames, tmp_path):
    ship, frame = shipgui.load(SAMPLE), frames[-1]
    more = [
        reading("Deck", 12.1, 13.25, 12.7, side="port", frame=frame),
        reading("Side", 10.5, frame=frame, original_mm=12.5),
        reading("Deck", 9, 9.5, side="starboard", frame=frame, kind="pit", pitted_percent=10),
        reading("Deck L1", 8, on_flange=True, kind="groove", breadth_mm=20),
        reading("Kjøl 1", 2, left_out=True),
    ]
    first = judged(ship, gauged(15, *everywhere(ship, np.random.default_rng(2), frames), *more))
    report = gauging.read_report(gauging.forms_in(written(first, tmp_path)), first.items)
    second = judged(ship, gauged(15, *report.gaugings))

    def places(found):
        return [
            (each.place, each.readings_mm, each.original_mm, round(each.limit_mm, 6), each.status)
            for each, _, _ in found.surveys.latest.findings.entries
        ]

    assert report.remarks == [] and places(second) == places(first) and second.repair.pieces == first.repair.pieces
    for a, b in zip(first.judgements[0].belts, second.judgements[0].belts, strict=True):
        assert a.properties.modulus_deck_m3 == pytest.approx(b.properties.modulus_deck_m3, rel=1e-9)


def test_the_evaluation_gives_areas_and_moduli_as_found_and_as_renewed(tmp_path):
    survey = gauged(15, *(reading(name, mm, frame="60") for name, mm in (("Deck", 7.5), ("Side", 9), ("Bottom", 7.5))))
    rows = written(judged(rectangle(), survey, renewal(15, "Deck")), tmp_path)[-1].rows
    found = {tuple(row[1:3]): row[3:7] for row in rows if row[:1] == ["Frame 60"]}
    assert found["as found", "Deck flange area, cm²"] == [1500, 2000, 500, 25]
    assert found["as renewed", "Deck flange area, cm²"] == [2000, 2000, 0, 0]
    assert found["as found", "Z at deck, cm³"][0] == pytest.approx(1.8e6, rel=1e-5)
