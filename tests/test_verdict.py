"""One fact has one value wherever it is shown, and no headline is better than a criterion behind it."""

import json
import re
from functools import cache

import numpy as np
import pytest

import shipgui
from shipgui.display.core import formats
from shipgui.display.headlines import CONDEMNED, FAIL, headlines
from shipgui.display.hull.strength import criteria_listing, member_renewal_listing
from shipgui.display.main_charts import FLEET, MODULUS, main_charts
from shipgui.display.summary import properties_listing
from shipgui.display.verdict import verdict
from shipgui.display.working import workings_by_key
from shipgui.engine.assessment import full_assessment, quick_assessment
from shipgui.engine.results import result_of
from shipgui.engine.verdict.finding import SEVERITIES
from shipgui.engine.verdict.ranking import findings
from shipgui.files import examples, printed
from shipgui.model.project import Ship
from tests.engine.survey.records import gauged, judged, reading, renewal, with_records, worked_survey
from tests.support import plate, rectangle, with_panels

AGE = 20
SMALL = rectangle(deck=14).but(ship=Ship(rules="csr", length_m=90, block_coefficient=0.6, breadth_m=12))
GAUGED = with_records(SMALL, gauged(15, reading("Deck", 13.2), reading("Side", 9.4), reading("Bottom", 6.0)))
OWN = {"gauged": GAUGED, "repaired": with_records(GAUGED, renewal(15, "Bottom"))}


@cache
def assessed(name):
    project = OWN[name] if name in OWN else examples.load(name)
    return full_assessment(project.but(simulation=project.simulation.but(samples=128)))


def legend(chart):
    return {curve.label: chart.shown(curve.at(AGE)) for curve in chart.curves if curve.at(AGE) is not None}


def cells(listing):
    return [listing.text(row, column) for row in range(len(listing.rows)) for column in range(len(listing.headings))]


def printed_cell(text, title):
    (row,) = [line for line in text.split("Through life")[1].split("\n\n")[0].splitlines() if line.startswith(title)]
    return re.split(r"\s{2,}", row)[-1]


@pytest.mark.parametrize("name", [*examples.names(), *OWN])
def test_each_headline_is_the_same_everywhere_and_no_better_than_its_criteria(name):
    found = assessed(name)
    at = found.place_of(AGE)
    series = {key: values[0] for key, values in result_of(found, np.array([AGE])).series.items()}
    text, workings = printed.as_text(found, [AGE]), workings_by_key(found, at)
    modulus, reliability, renewing = map(legend, main_charts(found, AGE))
    assert not re.search(r"\de-\d{3}", text)
    assert all(line.text in " ".join(text.split()) for line in verdict(found))
    assert headlines(found, at)

    for headline in headlines(found, at):
        value = headline.value
        if value == CONDEMNED:
            assert found.surveys.latest.needs_repair and verdict(found)[0].severity == "act"
        elif value == FAIL:
            worst = max(used for key, used in result_of(found, found.ages[:1]).values.items() if "utilisation" in key)
            assert 1 < float(headline.detail.split()[-1]) <= worst + 0.01 and verdict(found)[0].severity == "act"
        elif headline.key == "modulus":
            where, value = headline.title.split()[-1], value.removesuffix(" m³")
            assert value == formats.figures(series[f"modulus.{where}.mean_m3"]) == modulus[where.capitalize()]
            assert value == printed_cell(text, headline.title) and value in workings["modulus"].numbers[0]
            assert found.section is None or value in cells(properties_listing(found, at))
            assert all(
                each.probability[at] <= 1e-6 + girder_part(found, where, at) for each in found.hull.renewal.deciding
            )
        elif headline.key in ("yield", "collapse"):
            kind = "yield" if headline.key == "yield" else "ultimate"
            assert value == formats.index(min(series[f"hull.{kind}.{sense}.beta"] for sense in ("sagging", "hogging")))
            assert value == printed_cell(text, headline.title) and value in workings[headline.key].numbers[-1]
            assert found.project.buckling.panels or value == reliability[headline.title.replace(" index", "")]
        elif headline.key == "girder_renewal":
            assert value == formats.chance(series["renewal.girder.probability"]) == renewing["Hull girder"]
            assert value == printed_cell(text, "Chance of hull girder") and value in cells(criteria_listing(found, at))
            assert all(
                each.probability[at] <= series["renewal.girder.probability"] for each in found.hull.renewal.deciding
            )
        elif headline.key == "member_renewal":
            worst = max(chance for key, chance in series.items() if key.endswith(".past_allowance"))
            assert value == formats.chance(worst) == renewing["Worst member"]
            assert value == printed_cell(text, "Chance of renewal") and value in cells(
                member_renewal_listing(found, at)
            )
        elif headline.key == "panels":
            assert value == formats.index(min(beta for key, beta in series.items() if re.match(r"panel.*beta", key)))
            assert value in reliability.values() and value in text
        else:
            assert value == printed_cell(text, "Reliability" if headline.key == "plate" else "Chance of keeping")


def girder_part(found, where, at):
    return next(each.probability[at] for each in found.hull.renewal.deciding if each.quantity.key == where)


@pytest.mark.parametrize("name", ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", *OWN])
def test_no_index_is_worse_than_the_headline_and_the_verdict_gives_the_results_ages(name):
    found = assessed(name)
    result, criteria = result_of(found, found.ages), found.project.criteria
    betas = {
        (key, sense): np.array(result.series[f"hull.{kind}.{sense}.beta"])
        for key, kind in (("yield", "yield"), ("collapse", "ultimate"))
        for sense in ("sagging", "hogging")
    }
    targets = {"yield": criteria.yield_target, "collapse": criteria.collapse_target}
    margins = {(key, sense): beta - found.target(targets[key]) for (key, sense), beta in betas.items()}
    for at in (0, found.place_of(AGE), len(found.ages) - 1):
        under = [each for each in margins if margins[each][at] < 0]
        key, sense = min(under or betas, key=lambda each: (margins if under else betas)[each][at])
        assert headlines(found, at)[0].title == f"{key.capitalize()} index, {sense[:3]}"
    if name not in OWN and (age := result.values["renewal.girder.age"]):
        assert any(f"needing renewal by year {age:.1f}" in line.text for line in verdict(found))


@pytest.mark.parametrize("name", ["double-hull-tanker", "single-hull-tanker", "bulk-carrier", "container-ship", *OWN])
@pytest.mark.parametrize("age", [0, 15, 20, 25])
def test_the_plots_and_the_headlines_agree_on_what_governs(name, age):
    found = assessed(name)
    charts, titles = main_charts(found, age), [each.title for each in headlines(found, found.place_of(age))]
    (modulus,), (index,), (renewing,) = ([curve for curve in chart.curves if curve.governs] for chart in charts)
    assert titles[0].replace(" index", "") == index.label
    assert titles[1] in ("Rule checks", f"Z at {modulus.label.lower()}")
    assert all(curve.at(age) <= max(renewing.at(age), 1e-3) for curve in charts[2].curves if not curve.is_ghost)


def test_a_class_survey_that_is_part_done_is_not_the_next_gauging():
    steps = {each.text.split(":")[0]: each.severity for each in verdict(assessed("repaired"))}
    assert steps["The gauging for special survey 3 is not complete"] == "watch"
    assert not any(text.startswith("The next gauging") for text in steps)
    both_belts = [reading(name, 9.8, frame=frame) for name in ("Deck", "Side", "Bottom") for frame in ("60", "75")]
    complete = verdict(full_assessment(with_records(rectangle(), gauged(15, *both_belts))))
    assert ("ok", "The next gauging is at the intermediate survey, at year 17.5.") in [
        (each.severity, each.text) for each in complete
    ]


def test_a_recorded_repair_and_the_plans_further_steel_are_told_apart():
    project = worked_survey(shipgui.load("example:double-hull-tanker"))
    repair = judged(project).repair
    found = full_assessment(with_records(project, *repair.events()))
    text = " ".join(each.text for each in verdict(found))
    assert "nothing to renew" not in text and "no member stands condemned" in text
    assert f"The repair on record is {repair.tonnes(10):.1f} t, with each piece 10 m long." in text
    assert re.search(r"By the forecast, also renew .* t in 20 m of the ship\) at this docking", text)


def test_a_members_loss_is_of_the_place_that_its_chance_is_of():
    sides = [reading("Side", mm, side=side, frame="60") for side, mm in (("port", 8.0), ("starboard", 6.0))]
    found = quick_assessment(with_records(SMALL, gauged(15, *sides), renewal(15, "Side", side="starboard")))
    rows = member_renewal_listing(found, found.place_of(15)).values()
    assert rows[0][2] == "Worst loss, mm"
    assert next(row[2] for row in rows if row[0] == "Side") == pytest.approx(2.0, abs=0.5)  # and not half of it


@pytest.mark.parametrize("name", ["box-ivanov", *OWN])
def test_the_json_is_gravest_first_in_the_same_words(name):
    found = assessed(name)
    listed = json.loads(printed.as_json(found, result_of(found, np.array([0.0]))))["verdict"]
    assert [each["severity"] for each in listed] == sorted((each["severity"] for each in listed), key=SEVERITIES.index)
    assert sorted(each["text"] for each in listed) == sorted(line.text for line in verdict(found))


def test_a_survey_leads_until_it_is_mended_and_no_year_is_past():
    before, after = assessed("gauged"), assessed("repaired")
    assert [(each.subject, each.severity) for each in findings(before)[:3]] == [
        ("survey", "act"),
        ("belts", "act"),
        ("repair", "act"),
    ]
    assert findings(before)[0].members == ("Bottom",)
    assert [each.value for each in headlines(before, before.place_of(15))[2:]] == [CONDEMNED, CONDEMNED]
    assert CONDEMNED not in [each.value for each in headlines(before, before.place_of(14))]
    assert not {"belts", "repair"} & {each.subject for each in findings(after)}
    assert all(each.age is None or each.age >= 15 for found in (before, after) for each in findings(found))
    assert verdict(before)[0].text in printed.judgement_as_text(before, before.judgements[0], [])


@pytest.mark.parametrize(
    ("name", "subject"), [("box-ivanov", "girder_renewal"), ("tanker-70b", "panels"), ("bulk-carrier-170k", "yield")]
)
def test_a_papers_example_leads_with_its_subject(name, subject):
    found = assessed(name)
    assert verdict(found)[0].finding.subject == headlines(found, 0)[0].key == subject
    assert not any("Collapse" in curve.label for curve in main_charts(found, AGE)[1].curves)


def test_loose_steel_and_a_girder_under_its_limit_when_new_are_grave():
    loose = with_panels(SMALL, [*SMALL.section.panels, plate("Stray", (2, 5), (4, 5))])
    assert ("act", ("Stray",)) in [(each.severity, each.members) for each in findings(quick_assessment(loose))]
    weak = quick_assessment(shipgui.change(rectangle(), "ship", "length_m", to=200))
    assert any(line.severity == "act" and "under its renewal limit" in line.text for line in verdict(weak))


def test_a_far_tail_is_shown_as_nothing_or_as_a_bound():
    assert [shown(1e-236) for shown in (formats.figures, formats.chance)] == ["0", "< 0.1 %"]
    assert formats.probability(1e-236).startswith("<") and formats.figures(2e-5) == "2.0·10⁻⁵"


def test_real_tankers_are_offered_and_follow_guos_equation():
    found = assessed("single-hull-tanker")
    assert FLEET not in legend(main_charts(found, AGE)[0])
    fleet = main_charts(found, AGE, {f"{MODULUS}: {FLEET}": True})[0].curves[-1]
    assert 1 - fleet.at(20) / fleet.at(0) == pytest.approx(0.0062 * 13.5 ** (2 / 3), rel=1e-3)
    assert fleet.band[0][-1] < fleet.y[-1] < fleet.band[1][-1]


def test_nothing_is_due_in_a_year_that_is_past():
    found = assessed("gauged")
    for listing in (criteria_listing(found, 0), member_renewal_listing(found, 0)):
        column = [heading.title for heading in listing.headings].index("Due, yr")
        ages = [listing.value(row, column) for row in range(len(listing.rows))]
        assert min(age for age in ages if age is not None) >= 15
    assert (listing.text(0, 0), listing.text(0, column)) == ("Bottom", "condemned")


def test_a_girder_that_will_not_last_to_the_next_special_survey_is_watched_first():
    worn = with_records(SMALL, gauged(15, reading("Deck", 13.0), reading("Side", 9.3), reading("Bottom", 9.2)))
    found = quick_assessment(worn)
    chance = result_of(found, np.array([20.0])).series["renewal.girder.probability"][0]
    first = next(line for line in verdict(found) if line.severity == "watch")
    assert chance > 0.5 and first.text.endswith(f"that is {formats.chance(chance)} by year 20.")


def test_a_collapse_check_that_wear_breaks_is_not_left_at_ok():
    found = assessed("bulk-carrier")
    short = found.collapse.life["sagging"].moment.mean < found.collapse.needed_knm["sagging"]
    (worn,) = (each for each in findings(found) if (each.subject, each.severity) == ("collapse_check", "watch"))
    assert worn.age == pytest.approx(found.ages[short][0], abs=0.25)


def test_a_girder_that_is_under_its_limit_when_new_is_never_given_a_small_chance():
    found = full_assessment(rectangle(deck=4))
    assert result_of(found, np.array([0.0])).series["renewal.girder.probability"][0] < 0.001  # wear alone
    for at in (0, found.place_of(AGE)):
        (headline,) = [each for each in headlines(found, at) if each.key == "girder_renewal"]
        assert (headline.value, headline.detail, headline.tone) == ("Under limit", "Z at deck, when new", "bad")
    assert cells(criteria_listing(found, 0))[3:6] == ["under when new", "certainly", "when new"]
    assert "under its limit when new" in workings_by_key(found, 0)["girder_renewal"].numbers[0]
    text = printed.as_text(found, [0])
    assert printed_cell(text, "Chance of hull girder renewal") == "under limit"
    assert "needs renewal" not in " ".join(text.split())
