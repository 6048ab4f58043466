from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

import shipgui
from shipgui.display.main_charts import modulus_chart
from shipgui.display.survey.findings import belts_note
from shipgui.display.survey.plan_words import reason_words
from shipgui.display.verdict import verdict
from shipgui.engine.assessment import full_assessment
from shipgui.engine.core.stages import Stages
from shipgui.engine.hull.girder_renewal import chance_of_any
from shipgui.engine.hull.member_renewal import member_renewal
from shipgui.engine.section.gaugeable import Reported
from shipgui.model.wear.fleet import Paik
from tests.support import assessed, boxes, plate, project_of
from tests.validation.members import stiffened_box

STOUT = project_of(
    plate("Bottom", (0, 0), (10, 0), 40), plate("Side", (10, 0), (10, 10), 40), plate("Deck", (10, 10), (0, 10), 40)
)  # over twice the required modulus


def under(rules, project=STOUT):
    return project.but(ship=project.ship.but(rules=rules))


@pytest.mark.parametrize(
    ("rules", "modulus", "flange", "broken", "is_condemned"),
    [
        ("s11", 0.95, 0.8, {"deck_flange"}, False),
        ("s11", 0.8, 0.8, {"deck_flange", "deck_as_built"}, False),
        ("s11", 0.3, 0.95, {"deck_as_built", "deck_required"}, True),
        ("csr", 0.95, 0.8, {"deck_flange"}, False),
        ("csr", 0.89, 0.91, {"deck_as_built"}, True),
        ("csr", 0.89, 0.89, {"deck_as_built", "deck_flange"}, True),
    ],
)
def test_which_broken_limits_condemn(rules, modulus, flange, broken, is_condemned):
    assessment = assessed(under(rules))
    new = assessment.section.built.properties
    worn = replace(new, modulus_deck_m3=modulus * new.modulus_deck_m3, deck_flange_m2=flange * new.deck_flange_m2)
    state = assessment.hull.renewal.judge(worn)
    assert ({each.key for each in state.broken}, state.is_condemned) == (broken, is_condemned)


@pytest.mark.parametrize("seed", range(5))
def test_the_joint_chance_agrees_with_counting(seed):
    random = np.random.default_rng(seed)
    mix = random.normal(size=(4, 4)) + seed / 2
    mix /= np.linalg.norm(mix, axis=1, keepdims=True)
    chances = random.uniform(0.02, 0.6, 4)
    broken = random.normal(size=(400_000, 4)) @ mix.T < stats.norm.ppf(chances)
    assert chance_of_any(chances[None], (mix @ mix.T)[None]) == pytest.approx(broken.any(axis=1).mean(), abs=0.005)


def test_small_chances_keep_their_digits():
    chances = np.array([[1e-6, 2e-6, 1e-7, 1e-9]])
    assert chance_of_any(chances, np.eye(4)[None]) == pytest.approx(3.101e-6, rel=1e-3)
    assert chance_of_any(chances, np.ones((1, 4, 4))) == pytest.approx(2e-6, rel=0.02)


@settings(max_examples=12)
@given(boxes(), st.sampled_from(["s11", "s11a", "csr"]))
def test_the_girders_chance_is_at_least_each_limit_on_zs_own(project, rules):
    renewal = assessed(under(rules, project)).hull.renewal
    own = np.array(
        [each.probability for each in renewal.limits if each.role == "decides" and each.quantity.unit == "m³"]
    )
    assert (own.max(axis=0) <= renewal.probability).all()
    assert (renewal.probability <= own.sum(axis=0)).all()


def test_the_limits_of_other_rules_stay_in_the_results_but_out_of_the_verdict_and_the_plan():
    """Severe wear takes a tenth of Z, which the CSR alone forbids. No member's allowance renews that steel first."""
    worn = project_of(*STOUT.section.panels, wear=Paik(severity="severe"))
    worn = shipgui.change(worn, "criteria", "allowances", "basis", to="percent")

    def told(rules):
        """Whether the verdict speaks of the hull girder's renewal, and whether the plan does."""
        assessment = full_assessment(under(rules, worn))
        in_verdict = any("chance of needing renewal by" in each.text for each in verdict(assessment))
        in_plan = any("needs renewal" in reason_words(step, False) for step in assessment.plan.steps)
        return in_verdict, in_plan

    values = shipgui.assess(under("s11", worn), [0]).values
    assert values["renewal.deck_as_built.age"] < 30
    assert values["renewal.girder.age"] is None
    assert told("s11") == (False, False)
    assert told("csr") == (True, True)


def with_typed(rules, **percents):
    project = under(rules)
    return assessed(project.but(criteria=project.criteria.but(**percents)))


@pytest.mark.parametrize(
    ("rules", "typed", "modulus", "flange", "is_condemned"),
    [
        ("s11", {"renewal_percent": 97}, 0.96, 1.0, True),
        ("s11a", {"renewal_percent": 97}, 0.98, 0.5, False),
        ("s11", {"renewal_percent": 10}, 0.3, 1.0, True),  # the rules' own still holds
        ("s11", {"flange_percent": 99}, 0.98, 0.5, False),
        ("csr", {"renewal_percent": 97}, 0.96, 1.0, True),
        ("csr", {}, 0.2, 1.0, True),
        ("csr", {"required_percent": 90}, 0.2, 1.0, True),
        ("csr", {"required_percent": 90}, 0.95, 1.0, False),
    ],
)
def test_a_typed_limit_on_z_holds_beside_the_rules(rules, typed, modulus, flange, is_condemned):
    assessment = with_typed(rules, **typed)
    new = assessment.section.built.properties
    worn = replace(new, modulus_deck_m3=modulus * new.modulus_deck_m3, deck_flange_m2=flange * new.deck_flange_m2)
    assert assessment.hull.renewal.judge(worn).is_condemned == is_condemned


def test_a_typed_limit_sets_the_probability_and_is_named():
    typed = with_typed("s11", renewal_percent=97)
    assert typed.hull.renewal.probability[-1] >= typed.hull.below[97][-1] > 0.5
    assert with_typed("s11").hull.renewal.probability[-1] < 1e-3
    assert "97 % of as built, typed" in modulus_chart(typed, 0).levels[0].label
    assert "97 % of as built, as typed" in belts_note(typed)


def test_the_plot_has_each_curves_limit_and_the_requirement_that_governs():
    """A mild bottom needs 1 / 0.72 of the modulus that an AH36 deck needs."""
    bottom, side, _ = STOUT.section.panels
    found = assessed(project_of(bottom, side, plate("Deck", (10, 10), (0, 10), 40, grade="AH36")))
    levels = {level.label: level.value for level in modulus_chart(found, 0).levels}
    needed = found.hull.gross_required_m3
    assert levels == pytest.approx(
        {
            "Deck: 90 % of required": 0.9 * needed,
            "Keel: 90 % of required": 0.9 * needed / 0.72,
            "Required at keel, new": needed / 0.72,
        }
    )


def test_a_flange_that_may_lose_nothing_is_past_its_allowance_with_any_wear():
    found = assessed(stiffened_box("T 300x12+150x18"))
    item = found.items[3]._replace(
        flange_reported=Reported(originals_mm=(18.0,), allowances_mm=(0.0,), leaves_to_rule=False)
    )
    items, section = (*found.items[:3], item, *found.items[4:]), found.section
    renewal = member_renewal(items, section.groups, section.wear, found.project.allowances(), 5, found.ages, Stages())
    assert renewal.of(3)[-1] > 0.99 > section.renewal.of(3)[-1]
