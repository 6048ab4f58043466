import numpy as np
import pytest

import shipgui
from shipgui.display.hull.strength import member_renewal_listing
from shipgui.display.survey.findings import readings_listing
from shipgui.display.survey.history import history_chart
from shipgui.engine.assessment import quick_assessment
from shipgui.engine.core.stages import Stages
from shipgui.engine.survey.judging import STATUSES, by_member, status_of
from shipgui.files import project_file
from shipgui.files.survey.gauging import blank_rows
from shipgui.model.core.edit import changed
from shipgui.model.section.structure import Node
from shipgui.model.survey.inspection import Event
from shipgui.model.wear.fleet import Paik
from tests.engine.survey.records import everywhere, gauged, judged, reading, renewal, with_records
from tests.support import plate, project_of, rectangle, run, with_panels, with_zones

STIFFENED = project_of(
    plate("Bottom", (0, 0), (10, 0), 16, part="bottom", runs=[run("T 300x12+200x16", 2)]),
    plate("Side", (10, 0), (10, 10), 14, part="side"),
    plate("Deck", (10, 10), (0, 10), 20, part="deck", runs=[run("FB 160x16", 2, name="D1")]),
    plate("Girder", (0, 0), (0, 2), 16, part="internal"),
)
DECK = ("section", "panels", 2, "strakes", 0, "thickness_mm")


def outstanding(project, *records):
    return judged(project, *records).surveys.latest.findings.members_with("renew")


def test_the_bands_of_each_rule():
    assert [status_of(loss, 4, False) for loss in (3, 3.1, 4, 4.1)] == ["ok", "substantial", "substantial", "renew"]
    assert [status_of(loss, 4, True) for loss in (3.5, 3.6, 4, 4.1)] == ["ok", "substantial", "substantial", "renew"]


def test_a_good_side_does_not_hide_a_bad_one():
    found = judged(rectangle(18), gauged(15, reading("Deck", 17.9, side="port"), reading("Deck", 11, side="starboard")))
    (deck,) = by_member(found.judgements[0].places)
    assert (deck.status, deck.gauged_mm, [each.status for each in deck.places]) == ("renew", 14.45, ["ok", "renew"])
    assert ("Deck", "starboard", "") in found.repair.pieces


@pytest.mark.parametrize(
    ("later", "stands"),
    [
        (gauged(20, reading("Bottom", 15)), True),
        (gauged(20, reading("Side", 13, side="starboard", frame="60")), True),
        (gauged(20, reading("Side", 13, side="port", frame="75")), True),
        (gauged(20, reading("Side", 13, frame="60")), True),
        (gauged(20, reading("Side", 13, side="port", frame="60", kind="pit")), True),
        (gauged(20, reading("Side", 13, side="port", frame="60", left_out=True)), True),
        (gauged(15, reading("Side", 13, side="port", frame="60"), name="Z"), True),
        (gauged(20, reading("Side", 13, side="port", frame="60")), False),
        (renewal(14, "Side"), True),
        (renewal(15, "Side").but(kind="recoating"), True),
        (renewal(15, "Side", side="starboard"), True),
        (renewal(15, "Side", frames=("75",)), True),
        (renewal(15, "Side", side="port", frames=("60", "75")), False),
        (renewal(16, "Side"), False),
        (renewal(16.25, "Side"), True),
    ],
)
def test_a_finding_stands_until_its_place_is_renewed_or_gauged_again(later, stands):
    first = gauged(15, reading("Side", 10, side="port", frame="60"))
    assert outstanding(STIFFENED, first, later) == ["Side"] * stands


def test_a_place_that_is_not_recorded_is_mended_only_by_work_that_must_reach_it():
    first, port = gauged(15, reading("Side", 10)), renewal(15, "Side", side="port")
    assert (
        outstanding(STIFFENED, first, port)
        == outstanding(STIFFENED, first, renewal(15, "Side", frames=("60",)))
        == ["Side"]
    )
    assert outstanding(STIFFENED, first, port, renewal(16, "Side", side="starboard")) == []
    assert outstanding(STIFFENED, first, port, gauged(17, reading("Side", 13, side="starboard"))) == []


@pytest.mark.parametrize(("given", "mm", "origin"), [(3.1, 3.1, "gauging report"), (None, 1.8, "20 % of 9 mm")])
def test_a_member_has_one_allowance_everywhere(given, mm, origin):
    found = judged(rectangle(), gauged(15, reading("Deck", 8, original_mm=9, allowance_mm=given)))
    on_survey = readings_listing(found, found.judgements[0]).rows[0]
    on_renewal = next(row for row in member_renewal_listing(found, 60).rows if row[0] == "Deck")
    assert (on_survey[-2], on_renewal[1], blank_rows(found.project, found.items)[3][2]) == pytest.approx([mm] * 3)
    level = history_chart(found, "Deck").levels[0]
    assert level.value == pytest.approx(9 - mm) and on_survey[-1] == on_renewal[-1] == origin and origin in level.label


def test_thickening_a_gauged_plate_is_no_wear_and_undoes_no_finding():
    project = with_records(rectangle(), gauged(15, reading("Deck", 7.9)))
    before = quick_assessment(project)
    text = project_file.dumps(project).replace("format = 2", "format = 1").replace("original_mm = 10.0", "")
    for start in (project, project_file.loads(text)):
        for thicker in (changed(start, {DECK: 14.0}), shipgui.change(start, *DECK, to=14)):
            after = quick_assessment(thicker)
            (place,) = after.judgements[0].places
            assert (place.loss_mm, place.status, place.place.side) == (2.1, "renew", None)
            assert after.judgements[0].belts[0].properties.deck_flange_m2 == pytest.approx(20 * 0.0079)
            assert (after.hull.yielding["sagging"].beta > before.hull.yielding["sagging"].beta).all()


def test_an_edit_of_a_thickness_judges_no_reading_again():
    project, stages = with_records(rectangle(), gauged(15, reading("Deck", 7.9))), Stages()
    first, second = (quick_assessment(each, stages) for each in (project, changed(project, {DECK: 14.0})))
    assert first.surveys.latest.findings is second.surveys.latest.findings


@pytest.mark.parametrize(
    ("member", "local", "limit"),
    [  # the deck: 20 mm, renewed at 16. The flat bar: 160 x 16, renewed at 12
        ("Deck", {"kind": "pit", "pitted_percent": 19}, 14),
        ("Deck", {"kind": "pit", "pitted_percent": 20}, 16),
        ("Deck", {"kind": "groove", "breadth_mm": 30}, 15),
        ("Deck", {"kind": "groove", "breadth_mm": 31}, 16),
        ("D1", {"kind": "edge", "breadth_mm": 39}, 11),
        ("D1", {"kind": "edge", "breadth_mm": 40}, 12),
        ("D1", {"kind": "groove", "breadth_mm": 24}, 11.5),
        ("D1", {"kind": "groove", "breadth_mm": 25}, 12),
        ("D1", {"kind": "groove", "breadth_mm": 10, "original_mm": 7}, 6),
    ],
)
def test_local_wear_has_the_limits_of_z10_4(member, local, limit):
    for least, status in ((limit, "ok"), (limit - 0.1, "renew")):
        (place,) = judged(STIFFENED, gauged(15, reading(member, least, limit + 1, **local))).judgements[0].places
        assert (place.limit_mm, place.status) == (pytest.approx(limit), status)


def test_a_pit_is_no_general_wear():
    general = reading("Deck", 19)
    found = judged(STIFFENED, gauged(15, general, reading("Deck", 15, kind="pit")))
    (deck,) = by_member(found.judgements[0].places)
    assert (deck.gauged_mm, deck.status) == (19, "substantial")  # its size is not known
    alone = judged(STIFFENED, gauged(15, general)).judgements[0].belts[0]
    assert found.judgements[0].belts[0].properties == alone.properties


def test_each_belt_is_worked_from_both_sides_own_readings():
    thin = [
        reading("Deck", 7, side="port"),
        reading("Deck", 8, side="starboard"),
        reading("Side", 9),
        reading("Bottom", 7.5),
    ]
    survey = gauged(15, *(each.but(frame="60") for each in thin), reading("Deck", 9, side="port", frame="75"))
    found = judged(rectangle(), survey)
    whole, part = found.judgements[0].belts
    assert whole.properties.modulus_deck_m3 == pytest.approx(200 * 0.0075 + 0.009 * 100 / 3, rel=1e-6)
    assert (whole.measured_share, part.measured_share, part.forecast_share) == pytest.approx((1, 1 / 6, 5 / 6))
    forecast = found.section.wear.mean[0, found.section.groups.of_member[2], 60]
    assert part.properties.deck_flange_m2 == pytest.approx(0.09 + (10 - forecast) / 100, rel=1e-4)
    later = judged(rectangle(), survey, gauged(20, reading("Side", 9, frame="60"))).surveys.latest.belts[0]
    assert later.properties.deck_flange_m2 < 0.15 and later.measured_share == pytest.approx(1 / 3)


def test_a_member_on_the_centreline_takes_its_thinner_reading():
    others = [each for each in everywhere(STIFFENED, np.random.default_rng(1), ("",)) if each.member != "Girder"]

    def area(*readings):
        return judged(STIFFENED, gauged(15, *others, *readings)).judgements[0].belts[0].properties.area_m2

    both = area(reading("Girder", 15, side="port"), reading("Girder", 13, side="starboard"))
    assert area(reading("Girder", 16)) - both == pytest.approx(2 * 0.003)


def outcome(found):
    condition = found.surveys.latest
    places = [(each.judged.place._replace(side=None), each.judged.status) for each in condition.findings.entries]
    return sorted(places), [belt.properties.modulus_deck_m3 for belt in condition.belts] + [found.repair.t_per_m]


@pytest.mark.sampled(every=2)
@pytest.mark.parametrize("seed", range(4))
def test_the_order_of_surveys_rows_and_sides_changes_nothing(seed):
    rng, other = np.random.default_rng(seed), {"port": "starboard", "starboard": "port"}
    rows = [everywhere(STIFFENED, rng, frames) for frames in (("60", "75"), ("60",), ("60", "90"))]
    surveys = [gauged(age, *own) for age, own in zip((10, 15, 15), rows, strict=True)]
    turned = [
        each.but(gaugings=tuple(row.but(side=other[row.side]) for row in rng.permutation(np.array(each.gaugings))))
        for each in reversed(surveys)
    ]
    (places, numbers), (expected_places, expected) = (outcome(judged(STIFFENED, *each)) for each in (turned, surveys))
    assert places == expected_places and numbers == pytest.approx(expected)


@pytest.mark.parametrize("kind", ["general", "pit", "edge", "groove"])
def test_a_thinner_reading_never_improves_a_status(kind):
    ranks = []
    for mm in np.arange(21, 4, -1.0):
        found = judged(STIFFENED, gauged(15, reading("Deck", 18, float(mm), kind=kind))).judgements[0]
        ranks.append((STATUSES.index(found.places[0].status), sum(belt.state.is_condemned for belt in found.belts)))
    assert (np.diff(ranks, axis=0) >= 0).all() and (ranks[0][0], ranks[-1][0]) == (0, 2)


def test_every_member_gives_its_readings_an_original_thickness_whatever_its_name():
    bent = plate("Deck", (0, 4), (3, 7), 12, runs=[run("T 300x12+200x16", 1, name="Side")])
    bent = bent.but(nodes=(bent.nodes[0], Node(y_m=0, z_m=7), bent.nodes[1]))
    project = with_panels(STIFFENED, [*STIFFENED.section.panels, bent])
    readings = everywhere(project, np.random.default_rng(0))
    found = judged(project, gauged(15, *readings))
    assert {"Deck (2)", "Deck (3)", "Side (2)"} <= {each.member for each in readings}
    assert len(found.judgements[0].places) == len(readings) and not any("other than" in text for text in found.warnings)


def test_the_band_of_a_members_thickness_rises_only_at_its_renewal():
    box = with_zones(rectangle(wear=Paik()), coating_life_years=7)
    recoating = Event.on(["Deck"], kind="recoating", age_years=15)
    found = judged(box, gauged(15, reading("Deck", 8.4)), recoating, renewal(25, "Deck"))
    upper_mm = history_chart(found, "Deck").curves[0].band[1]
    assert found.ages[1:][np.diff(upper_mm) > 0].tolist() == [25]
