"""How each headline number was computed: the formula, the same with this ship's numbers, and its source."""

import math

from msgspec import Struct

from shipgui.display.core.formats import chance, figures, fixed, index, probability
from shipgui.display.core.limits import limit_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.collapse.study import CollapseStudy
from shipgui.engine.explore.chosen_panel import nominal_strengths
from shipgui.engine.hull.girder_study import HullStudy
from shipgui.engine.hull.section_study import SectionStudy
from shipgui.engine.loads.annual_load import largest_still_water, largest_wave, wave_factor
from shipgui.engine.panels.maintained_plate import PlateLife
from shipgui.engine.panels.panel_reliability import MODE_WORDS, PanelResult
from shipgui.engine.verdict import governing
from shipgui.engine.wear.worn_profile import ProfileWear
from shipgui.model.core.plurals import years_words
from shipgui.model.loads import COMBINATION_WORDS

_whole = fixed(0)


class Working(Struct, frozen=True):
    title: str
    formula: str
    numbers: tuple[str, ...]
    source: str


def _equals(shown: str) -> str:
    """A bound brings its own sign."""
    return shown if shown.startswith(("<", ">")) else f"= {shown}"


def workings(assessment: Assessment, at: int) -> list[Working]:
    return list(workings_by_key(assessment, at).values())


def workings_by_key(assessment: Assessment, at: int) -> dict[str, Working]:
    """The working of a headline has that headline's key, and is of the same case."""
    found = {}
    if hull := assessment.hull:
        found["modulus"] = _modulus(assessment, hull, at)
        found["yield"] = _yielding(assessment, hull, at)
        found["girder_renewal"] = _renewal(assessment, hull, at)
        found["required"] = _required(hull)
    if assessment.collapse and hull:
        found["collapse"] = _collapse(assessment, assessment.collapse, hull, at)
    if assessment.section:
        found["member_renewal"] = _member(assessment, assessment.section, at)
    if assessment.panels:
        found["panels"] = _panel(governing.weakest_panel(assessment.panels, at)[0], at)
    if assessment.plate:
        found["plate"] = _plate(assessment, assessment.plate, at)
    if assessment.profile:
        found["profile"] = _profile(assessment, assessment.profile, at)
    return found


def _modulus(assessment: Assessment, hull: HullStudy, at: int) -> Working:
    limit = governing.governing_limit(hull, governing.only(at))
    modulus, where = governing.modulus_of(assessment, hull, limit), limit.quantity.key
    title, mean, std = f"Z at {where} at {years_words(assessment.ages[at])}", modulus.mean[at], modulus.std[at]
    if (section := assessment.section) is None:
        numbers = (
            f"Z = (1 − {1 - mean / hull.modulus_m3:.4f}) × {figures(hull.modulus_m3)} = {figures(mean)} ± "
            f"{figures(std, 2)} m³"
        )
        return Working(title, "Z = (1 − γ) Z₀, where γ is the share lost", (numbers,), "Guo 2010, eq. 2-50")
    aged, deck = section.properties_at(at), section.built.deck
    lever = f"({figures(deck.z_m, 5)} − {figures(aged.neutral_axis_m, 5)})"
    lever = lever if deck.lever_factor == 1 else f"({deck.lever_factor:.3f} × {lever})"
    if where == "keel":
        lever = f"({figures(aged.neutral_axis_m, 5)} − {figures(section.built.keel.z_m, 5)})"
    numbers = f"Z = {figures(aged.inertia_m4, 5)} / {lever} = {figures(mean)} m³"
    spread = f"σ = {figures(std, 3)} m³, from wear, rolling tolerances and the hull's size"
    formula = (
        f"Z = I / (distance from the neutral axis to the {where}), with every member at its mean loss;  "
        "σ² = Σ Σ (∂Z/∂xᵢ)(∂Z/∂xⱼ) Cov(xᵢ, xⱼ)"
    )
    return Working(title, formula, (numbers, spread), "Chowdhury 2007, eqs. A-9, 4-4 and 4-5")


def _yielding(assessment: Assessment, hull: HullStudy, at: int) -> Working:
    loads = assessment.project.loads
    sense, result = max(hull.yielding.items(), key=lambda pair: pair[1].probability[at])
    still, wave = (largest(hull.moments.of(sense), loads, 1) for largest in (largest_still_water, largest_wave))
    total, steel = hull.loads[sense].total, loads.yield_stress
    where = f", first at {assessment.section.capacity.governing[at].name}" if assessment.section else ""
    is_sum = loads.combination in ("factor", "peak")
    combined = f"Ms + {wave_factor(loads):g} Mw" if is_sum else f"Ms with Mw ({COMBINATION_WORDS[loads.combination]})"
    numbers = (
        f"Z × grade's yield = {_whole(hull.capacity.mean[at])} ± {_whole(hull.capacity.std[at])} kN·m{where}; "
        f"f = {steel.bias:g}, COV {steel.cov:g}",
        f"Ms = {_whole(float(still.mean))} ± {_whole(float(still.std))}, Mw = {_whole(float(wave.mean))} ± "
        f"{_whole(float(wave.std))} kN·m",
        f"S = {combined} = {_whole(float(total.mean))} ± {_whole(float(total.std))} kN·m",
        f"p {_equals(probability(result.probability[at]))} a year;  β {_equals(index(result.beta[at]))}",
    )
    formula = "p = P(R < S) = ∫ P(S > r) dP(R ≤ r),  R = Z × grade's yield × f;  β = −Φ⁻¹(p)"
    return Working(f"Annual yield index, {sense}", formula, numbers, "Chowdhury 2007, eqs. 2-6, 3-3 and 3-4")


def _renewal(assessment: Assessment, hull: HullStudy, at: int) -> Working:
    renewal = hull.renewal
    numbers = [
        f"{each.quantity.title}: P({figures(each.quantity.aged.mean[at])} ± {figures(each.quantity.aged.std[at], 3)} "
        f"< {figures(each.limit)} {each.quantity.unit}) {_equals(chance(each.probability[at]))}"
        for each in renewal.deciding
    ]
    numbers.append(f"P {_equals(chance(renewal.probability[at]))}")
    if broken := governing.limit_broken_when_new(hull):
        quantity = broken.quantity
        numbers.insert(
            0,
            f"{quantity.title} is under its limit when new: {figures(quantity.as_built)} < {figures(broken.limit)} "
            f"{quantity.unit}. The chances below count wear alone, and are near 0 until it begins",
        )
    formula = f"P(a Z is under {', or '.join(dict.fromkeys(map(limit_words, renewal.deciding)))})"
    if assessment.section:
        formula += ", with their correlation. Only wear condemns, so ± leaves out tolerances that no survey has shown"
    if not assessment.section:
        method = "as in Guo 2010, eq. 2-50"
    elif assessment.project.corrosion.girder_scatter == "normal":
        method = "from a normal distribution, as in Chowdhury 2007, appendix F"
    else:
        method = "from the convolution of the zones' skewed wear"
    source = f"{hull.rule_set.clauses.renewal}; each chance {method}"
    return Working("Chance that the hull girder is past a renewal limit", formula, tuple(numbers), source)


def _required(hull: HullStudy) -> Working:
    rule_set, rule, required = hull.rule_set, hull.moments.rule, hull.required
    factor, stress = required.material_factor, f"{rule_set.mild_bending_mpa:.4g}"
    share = rule_set.stated.least_modulus_share
    part = "" if share == 1 else f"{share:g} × "
    numbers = [
        f"{part}{rule.wave_coefficient:.3f} × {rule.length_m:g}² × {rule.breadth_m:g} × "
        f"({max(rule.block_coefficient, 0.6):g} + 0.7) × {factor:g} / 10⁶ = {figures(required.minimum_m3)} m³",
        f"{_whole(hull.moments.largest_knm)} / (1000 × {stress} / {factor:g}) = {figures(required.for_moments_m3)} m³",
    ]
    if rule_set.net_share:
        numbers.append(f"The rules check net steel; as built, that takes {figures(hull.gross_required_m3)} m³")
    return Working(
        "Required Z, new",
        f"The larger of {part}C L² B (Cb + 0.7) k and (Ms + Mw) / ({stress} MPa / k)",
        tuple(numbers),
        "; ".join(dict.fromkeys((rule_set.clauses.least_modulus, rule_set.clauses.bending))),
    )


def _collapse(assessment: Assessment, study: CollapseStudy, hull: HullStudy, at: int) -> Working:
    sense, result = max(study.annual.items(), key=lambda pair: pair[1].probability[at])
    life, model, load = study.life[sense], assessment.project.collapse.uncertainty, hull.loads[sense].total
    numbers = (
        f"Mu = {_whole(life.moment.mean[at])} ± {_whole(life.moment.std[at])} kN·m, from "
        f"{len(study.built.elements.division.kind)} elements",
        f"χ = {model.bias:g}, COV {model.cov:g};  n = {life.steel_power:.2f};  S = {_whole(float(load.mean))} "
        f"± {_whole(float(load.std))} kN·m",
        f"p {_equals(probability(result.probability[at]))} a year;  β {_equals(index(result.beta[at]))}",
    )
    formula = "p = P(χ fⁿ Mu < S), where Mu is the peak of Σ σᵢ Aᵢ (zᵢ − zₙ) and f the yield stress over the grade's"
    return Working(f"Annual collapse index, {sense}", formula, numbers, "IACS UR S11A annex 3")


def _member(assessment: Assessment, section: SectionStudy, at: int) -> Working:
    number = governing.worst_member(section, at)
    loss, allowed = section.wear.worst_web[section.groups.of_member[number]], section.renewal.allowance_mm[number]
    passed = _equals(chance(loss.above(allowed)[at]))
    numbers = f"P({loss.mean[at]:.2f} ± {loss.std[at]:.2f} mm > {allowed:.2f} mm) {passed}"
    formula = "P(loss > allowance), from the distribution with that mean and spread; a flange is judged likewise"
    return Working(
        f"Worst member: {assessment.layout.members[number].name}",
        formula,
        (numbers,),
        "The zone's wear model, and the allowances under Rules",
    )


def _panel(panel: PanelResult, at: int) -> Working:
    mode, (beta, stresses) = panel.governing(at), nominal_strengths(panel, at)
    result, model = panel.modes[mode], (panel.method.plate if mode == "plate" else panel.method.stiffened).factor
    moment, modulus = float(panel.method.load.total.mean), panel.subject.modulus.mean[at]
    numbers = (
        f"σu = {stresses[mode]:.0f} MPa at the mean loss (plate slenderness {beta:.2f});  χ = "
        f"{float(model.mean):g} ± {float(model.std):.3f}",
        f"M / Z = {_whole(moment)} / {figures(modulus)} = {moment / max(modulus, 1e-9) / 1000:.0f} MPa at the means",
        f"p {_equals(probability(result.probability[at]))} a year ({result.method});  "
        f"β {_equals(index(result.beta[at]))}",
    )
    return Working(
        f"Panel {panel.subject.name}, {MODE_WORDS[mode].lower()}",
        "p = P(χ σu < M / Z)",
        numbers,
        "Guo 2010, eqs. 2-53 and 2-54",
    )


def _plate(assessment: Assessment, life: PlateLife, at: int) -> Working:
    plate = life.plate
    scale = plate.wave_force_mn / math.log(plate.reference_cycles) ** (1 / plate.load_shape)
    numbers = (
        f"ν = {plate.cycles_a_year:g} exp(−(({life.strength_mn[at]:.3f} − {life.mean_force_mn:.3f}) / "
        f"{scale:.4f})^{plate.load_shape:g}) a year at the means",
        f"R = {1 - life.failure.probability[at]:.4f} at {years_words(assessment.ages[at])} ({life.failure.method})",
    )
    formula = "R = E[exp(−∫ ν dt)] since the last replacement,  ν = ν₀ exp(−((Pu − P) / γ)^α)"
    return Working("Reliability of the plate", formula, numbers, "Guedes Soares and Garbatov 1999, eqs. 28 to 32")


def _profile(assessment: Assessment, wear: ProfileWear, at: int) -> Working:
    ratio, keep = wear.ratio["area"], assessment.project.profile_study.keep_percent / 100
    kept = _equals(chance(wear.keeping["area"][at]))
    numbers = f"P = 1 − Φ(({keep:g} − {ratio.mean[at]:.4f}) / {ratio.std[at]:.4f}) {kept}"
    formula = "P = 1 − Φ((k − mean) / σ), for the area over nominal"
    return Working(
        f"Chance that {wear.subject.name} keeps its share", formula, (numbers,), "Chowdhury 2006, eqs. 1.3, 1.4 and 5.2"
    )
