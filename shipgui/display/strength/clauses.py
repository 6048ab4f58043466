"""One member's checks, clause by clause, with its numbers as built and at an age."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from shipgui.display.core.formats import figures, fixed
from shipgui.display.strength.checks import MODE_WORDS, NO_SHEAR, NOT_ITS_OWN, used_words, worn_checks
from shipgui.display.working import Working
from shipgui.engine.assessment import Assessment
from shipgui.engine.core.arrays import Array
from shipgui.engine.loads.rule_set import RuleSet
from shipgui.engine.strength import buckling
from shipgui.engine.strength.buckling import Buckle
from shipgui.engine.strength.least_thickness import THINNEST_MM
from shipgui.engine.strength.member_checks import MODES, MODES_OF, MemberChecks, Mode, outstand_mm, shear_force_kn
from shipgui.engine.strength.member_study import MemberStudy
from shipgui.model.core.plurals import years_words

_whole, _tenths, _hundredths = fixed(0), fixed(1), fixed(2)
_CRITICAL = "σc = σE up to σF / 2, and then σF (1 − σF / 4σE)"


class _Clause(NamedTuple):
    formula: str
    numbers: str
    source: str


def member_workings(assessment: Assessment, member: int, at: int) -> Iterator[Working]:
    """Each check that applies to the member, the most used first."""
    if (study := assessment.members) is None:
        return
    used = {mode: study.built.utilisation[mode][member, 0] for mode in MODES}
    for mode in sorted((mode for mode in MODES if not math.isnan(used[mode])), key=lambda mode: -used[mode]):
        yield _working(assessment, study, member, mode, at)


def governing_workings(assessment: Assessment, at: int) -> Iterator[Working]:
    """Of the worst member in bending, in shear and in buckling."""
    if study := assessment.members:
        for check in MODES_OF:
            worst = study.built.worst(check)
            yield _working(assessment, study, worst.member, worst.mode, at)


def _working(assessment: Assessment, study: MemberStudy, member: int, mode: Mode, at: int) -> Working:
    built = _CLAUSES[mode](study.built, study.rules, member)
    numbers = [f"As built: {built.numbers}"]
    if mode != "flange":
        worn = _CLAUSES[mode](worn_checks(study, at), study.rules, member)
        numbers.append(f"Mean wear at {assessment.ages[at]:g} yr, no deduction: {worn.numbers}")
    numbers.append(_outlook(study, member, mode, assessment.project.ship.service_life_years))
    source = built.source
    if mode in MODES_OF["buckling"] and study.rules.rules != "s11":
        source += f". {NOT_ITS_OWN}"
    if mode in ("shear", "plate_shear") and study.rules.still_water_shear_kn is None:
        source = f"{source.removesuffix('.')}. {NO_SHEAR}"
    title = f"{assessment.layout.members[member].name}: {MODE_WORDS[mode].lower()}"
    return Working(title, built.formula, tuple(numbers), source)


def _outlook(study: MemberStudy, member: int, mode: Mode, life_years: float) -> str:
    least_mm, age = study.least_mm[mode][member], study.breaks_at[mode][member]
    if math.isinf(least_mm):
        thickness = "No likely thickness passes"
    elif least_mm <= THINNEST_MM:
        thickness = "It passes this check at any thickness"
    else:
        thickness = f"It passes from {least_mm:.1f} mm as built"
    if age == 0:
        return f"It fails as built. {thickness.removesuffix(' as built')}."
    if mode == "flange":
        return f"{thickness}."
    if age > life_years:
        return f"{thickness}. At mean wear it holds for {years_words(life_years)}."
    return f"{thickness}. At mean wear it fails from year {age:.1f}."


def _at(row: int) -> Callable[[Array], float]:
    """Reads that row of arrays (row, state) in their only state."""
    return lambda values: float(values[row, 0])


def _scantlings(rules: RuleSet) -> str:
    if not rules.net_share:
        return "as built on gross steel"
    return f"as built less {100 * rules.net_share:g} % of the corrosion additions"


def _bending(checks: MemberChecks, rules: RuleSet, member: int) -> _Clause:
    at, structure, stress = _at(member), checks.structure, checks.bending
    axis_m = float(checks.girder.axis_m[0])
    z_m = max(structure.low_m[member], structure.high_m[member], key=lambda z: abs(z - axis_m))
    return _Clause(
        f"σ = (Ms + Mw) |z − zn| / I ≤ {figures(rules.mild_bending_mpa)} / k, {_scantlings(rules)}",
        f"σ = {_whole(rules.moments.largest_knm)} kN·m × |{z_m:.3f} − {axis_m:.3f}| m / "
        f"{figures(checks.girder.inertia_m4[0])} m⁴ = {_tenths(at(stress.acting))} MPa; "
        f"k = {structure.material_factor[member]:.2f} allows {_tenths(at(stress.permissible))}; "
        f"utilisation {used_words(at(stress.utilisation))}",
        rules.clauses.bending,
    )


def _shear(checks: MemberChecks, rules: RuleSet, member: int) -> _Clause:
    at, stress = _at(member), checks.shear
    return _Clause(
        f"τ = q / t ≤ {figures(rules.mild_shear_mpa)} / k, q being the largest flow of Fs + Fw, {_scantlings(rules)}",
        f"{_whole(shear_force_kn(rules))} kN gives q = {figures(at(stress.acting * stress.thickness_mm))} N/mm; "
        f"t = {_hundredths(at(stress.thickness_mm))} mm; τ = {_tenths(at(stress.acting))} MPa; "
        f"k = {checks.structure.material_factor[member]:.2f} allows {_tenths(at(stress.permissible))}; "
        f"utilisation {used_words(at(stress.utilisation))}",
        f"{rules.clauses.shear}; the flow by UR S11A annex 1",
    )


def _against(buckle: Buckle, row: int, symbol: str = "σ") -> str:
    at = _at(row)
    return (
        f"{symbol}E = {_tenths(at(buckle.elastic))}, {symbol}F = {_whole(at(buckle.yield_stress))}, "
        f"{symbol}c = {_tenths(at(buckle.critical))}, {symbol}a = {_tenths(at(buckle.acting))} MPa; "
        f"utilisation {used_words(at(buckle.utilisation))}"
    )


def _worst_patch(checks: MemberChecks, buckle: Buckle, member: int) -> int:
    own = np.flatnonzero(checks.structure.plating.patches.member == member)
    return int(own[buckle.utilisation[own, 0].argmax()])


def _bay(checks: MemberChecks, patch: int) -> str:
    at, plate, patches = _at(patch), checks.plates.plate, checks.structure.plating.patches
    gross, net = at(checks.plates.gross_mm), at(plate.t)
    thickness = _hundredths(net)
    if net < gross:
        thickness = f"{_hundredths(gross)} − {_hundredths(gross - net)} = {thickness}"
    is_mean = patches.plate_share[patch] < 0.999 and checks.structure.buckles_with_bay[patch]
    mixed = " (the mean of its strakes)" if is_mean else ""
    radius = f", R = {at(plate.radius_m):.2f} m" if math.isfinite(at(plate.radius_m)) else ""
    return (
        f"bay {at(plate.width_m):.3f} m wide and {at(plate.span_m):.3f} m long{radius}, "
        f"at z = {patches.high_m[patch]:.2f} m; tb = {thickness} mm{mixed}"
    )


def _beyond_the_clause(checks: MemberChecks, patch: int) -> str:
    """What is taken where UR S11 is silent."""
    plate = checks.plates.plate
    if plate.free_edges[patch, 0]:
        return "; the free edge by UR S11A annex 2, table 2"
    if math.isfinite(plate.radius_m[patch, 0]):
        return "; as the plate is curved, σE or τE is at least 0.65 of the shell's in UR S11A annex 2, table 3"
    return ""


def _plate_compression(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    plates, buckle = checks.plates, checks.plates.compression()
    patch = _worst_patch(checks, buckle, member)
    at = _at(patch)
    if free_edges := at(plates.plate.free_edges):
        coefficient = "m = 0.425 + (s/l)², with a free edge" if free_edges == 1 else "m = (s/l)², with both edges free"
    elif at(plates.plate.is_along):
        coefficient = "m = 8.4 / (ψ + 1.1), framed along the ship"
    else:
        coefficient = f"m = {buckling.FRAMES_FACTOR} (1 + (s/l)²)² 2.1 / (ψ + 1.1), framed across the ship"
    m = at(buckling.compression_coefficient(plates.plate, plates.psi))
    return _Clause(
        f"σE = 0.9 m E (tb / 1000 s)², {coefficient}; {_CRITICAL}; σa ≤ σc",
        f"{_bay(checks, patch)}; ψ = {at(plates.psi):.3f}, m = {m:.3f}; {_against(buckle, patch)}",
        f"UR S11.5.2.1.1, 5.3.1, 5.4.1 and 5.5.1{_beyond_the_clause(checks, patch)}",
    )


def _plate_shear(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    plate, buckle = checks.plates.plate, checks.plates.shear()
    patch = _worst_patch(checks, buckle, member)
    coefficient = "kt = 0.6 + 4 (s/l)², with a free edge" if plate.free_edges[patch, 0] else "kt = 5.34 + 4 (s/l)²"
    return _Clause(
        f"τE = 0.9 kt E (tb / 1000 s)², {coefficient}; {_CRITICAL.replace('σ', 'τ')}, with τF = σF / √3; τa ≤ τc",
        f"{_bay(checks, patch)}; kt = {_at(patch)(buckling.shear_coefficient(plate)):.3f}; "
        f"{_against(buckle, patch, 'τ')}",
        f"UR S11.5.2.1.2, 5.3.2, 5.4.2 and 5.5.1{_beyond_the_clause(checks, patch)}",
    )


def _bar_of(checks: MemberChecks, member: int) -> int:
    return int(np.flatnonzero(checks.structure.bars.member == member)[0])


def _profile(checks: MemberChecks, row: int) -> str:
    at, bar = _at(row), checks.bars.bar
    flange = f", flange {_whole(at(bar.b_f))} × {_hundredths(at(bar.t_f))}" if at(bar.b_f) else ""
    return f"web {_whole(at(bar.h_w))} × {_hundredths(at(bar.t_w))}{flange}"


def _column(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    row, bar = _bar_of(checks, member), checks.bars.bar
    at, column = _at(row), buckling.column(bar)
    return _Clause(
        f"σE = 0.001 E Ia / (A l²); {_CRITICAL}; 1.1 σa ≤ σc",
        f"{_profile(checks, row)}, plate {_whole(1000 * at(bar.carried_m))} × {_hundredths(at(bar.t_p))} mm; "
        f"Ia = {figures(at(column.inertia_cm4))} cm⁴, A = {figures(at(column.area_cm2))} cm², "
        f"l = {at(bar.span_m):.3f} m; {_against(checks.bars.column(), row)}",
        "UR S11.5.2.2.1, 5.3.1, 5.4.1 and 5.5.1",
    )


def _torsion(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    row = _bar_of(checks, member)
    at, torsion = _at(row), buckling.torsion(checks.bars.bar, checks.bars.stress)
    return _Clause(
        f"σE = π² E Iw (m² + K / m²) / (10⁴ Ip l²) + 0.385 E It / Ip, K = 10⁶ C l⁴ / (π⁴ E Iw); "
        f"{_CRITICAL}; 1.1 σa ≤ σc",
        f"{_profile(checks, row)} mm; It = {figures(at(torsion.i_t))} cm⁴, Ip = {figures(at(torsion.i_p))} cm⁴, "
        f"Iw = {figures(at(torsion.i_w))} cm⁶, kp = {at(torsion.k_p):.3f}, C = {figures(at(torsion.spring))}, "
        f"K = {figures(at(torsion.k))}, m = {at(torsion.half_waves):.0f}; {_against(checks.bars.torsion(), row)}",
        "UR S11.5.2.2.2 (the torsional mode), 5.3.1, 5.4.1 and 5.5.1",
    )


def _web(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    row = _bar_of(checks, member)
    return _Clause(
        f"σE = 3.8 E (tw / hw)²; {_CRITICAL}; σa ≤ σc",
        f"{_profile(checks, row)} mm; {_against(checks.bars.web(), row)}",
        "UR S11.5.2.2.3, 5.3.1, 5.4.1 and 5.5.1",
    )


def _flange(checks: MemberChecks, _: RuleSet, member: int) -> _Clause:
    row, structure = _bar_of(checks, member), checks.structure
    outstand, thickness = outstand_mm(structure)[row], structure.bars.t_f[row]
    return _Clause(
        f"bf / tf ≤ {buckling.MOST_OUTSTAND:g} as built, bf being an angle's flange or half of a tee's",
        f"{outstand:g} / {thickness:g} = {_tenths(outstand / thickness)}; "
        f"utilisation {used_words(checks.utilisation['flange'][member, 0])}",
        "UR S11.5.2.2.3",
    )


_CLAUSES: dict[Mode, Callable[[MemberChecks, RuleSet, int], _Clause]] = {
    "bending": _bending,
    "shear": _shear,
    "plate_compression": _plate_compression,
    "plate_shear": _plate_shear,
    "column": _column,
    "torsion": _torsion,
    "web": _web,
    "flange": _flange,
}
