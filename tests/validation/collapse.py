import numpy as np
from scipy.stats import norm

import shipgui
from shipgui.engine.assessment import full_assessment
from shipgui.engine.collapse.bending import peaks
from shipgui.engine.collapse.elements import Elements
from shipgui.engine.probability.distributions import scattered
from shipgui.engine.section import profile_outline
from shipgui.engine.section.totals import THICKNESS, group
from shipgui.model.section.section_edits import both_sides
from tests.support import with_zones
from tests.validation.case import Check, case

SAMPLES = 1000


def shifted(rng, by):
    """Standard normal values, drawn in even strata about another mean, and the weights that undo the shift."""
    u = norm.ppf((rng.permutation(SAMPLES) + 0.5) / SAMPLES) + by
    return u, norm.pdf(u) / norm.pdf(u - by)


def simulated_index(assessment, age, sense, rng):
    """Draws whole ships and bends each to collapse. The load and the model factor are then integrated exactly."""
    project, layout, study = assessment.project, assessment.layout, assessment.collapse
    members, corrosion, at = layout.members, project.corrosion, int(np.searchsorted(assessment.ages, age))
    each = group(layout, range(len(members)))
    track = np.array(assessment.forecast.track_of_item[: len(members)])
    zone, own = assessment.forecast.zone[track], assessment.forecast.own_share[track, at][:, None]
    between, zones = corrosion.zone_correlation, len(corrosion.zones)
    (common, of_wear), (weak, of_steel) = shifted(rng, 1.5 * between), shifted(rng, -1.5 + 0.7 * between)
    of_zone = between**0.5 * common + (1 - between) ** 0.5 * rng.standard_normal((zones, SAMPLES))
    rank = (1 - own) ** 0.5 * of_zone[zone] + own**0.5 * rng.standard_normal((len(members), SAMPLES))
    losses = (
        np.minimum(loss[track, at][:, None].from_normal(rank), 0.999 * each.wearable[:, [side]])
        for side, loss in enumerate((assessment.forecast.web, assessment.forecast.flange))
    )
    spreads = [
        profile_outline.rolling_spread(m.profile.shape, project.tolerances)
        if m.profile
        else np.eye(7)[THICKNESS] * project.tolerances.plate_mm
        for m in members
    ]
    batches = rng.standard_normal((2 * zones, SAMPLES, 7))[2 * zone + [m.profile is not None for m in members]]
    sizes = np.maximum(each.worn(*losses) + np.array(spreads)[:, None] * batches, 1e-3 * each.sizes[:, None])
    steel = scattered(1.0, project.loads.yield_stress).from_normal(weak)
    elements = Elements(study.built.elements.division, layout, each)
    moment = peaks(elements.steel(sizes, steel), study.first_yield * steel, sense).moment_knm
    nodes = np.linspace(-7, 7, 57)
    model = scattered(1.0, project.collapse.uncertainty).from_normal(nodes)
    failing = assessment.hull.loads[sense].total.above(moment[:, None] * model) @ (
        norm.pdf(nodes) / norm.pdf(nodes).sum()
    )
    return norm.isf(np.mean(failing * of_wear * of_steel))


@case("Collapse index: the quick method against direct simulation")
def against_simulation():
    """Each row draws 1000 ships, every member on each side with its own wear, with rolling tolerances and a yield
    stress, and each is bent to collapse by the full method. The hull's own size is held exact in both. 10 and 26 years
    lie between the ages at which the quick method is solved. The bulk carrier has all its zones wearing together, with
    no coating, which makes the wear's long tail count most."""
    rng = np.random.default_rng(7)
    for name in ("double-hull-tanker", "bulk-carrier"):
        project = shipgui.load(f"example:{name}")
        project = project.but(section=both_sides(project.section), tolerances=project.tolerances.but(hull_cov=0))
        if name == "bulk-carrier":
            project = with_zones(project.but(corrosion=project.corrosion.but(zone_correlation=1)), coating_life_years=0)
        assessment = full_assessment(project)
        for sense, ages in (("sagging", (10, 18, 26)), ("hogging", (26,))):
            for age in ages:
                ours = assessment.collapse.annual[sense].beta[4 * age]
                yield Check(f"`{name}`, {sense}, {age} years", simulated_index(assessment, age, sense, rng), ours, 0.1)
