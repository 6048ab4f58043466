"""The assessment in plain words."""

from dataclasses import dataclass

from shipgui.engine.assessment import Assessment, HullStudy, SectionStudy


@dataclass(frozen=True)
class Finding:
    text: str
    is_concern: bool = False


def renewal_age(assessment: Assessment, hull: HullStudy) -> float | None:
    return assessment.age_of_chance(hull.below[assessment.project.criteria.renewal_percent])


def verdict(assessment: Assessment) -> list[Finding]:
    findings = []
    if assessment.hull:
        findings += [_modulus(assessment, assessment.hull), _yielding(assessment, assessment.hull)]
    if assessment.section:
        findings.append(_first_member(assessment, assessment.section))
    return findings or [Finding(assessment.obstacle, True)]


def _modulus(assessment: Assessment, hull: HullStudy) -> Finding:
    criteria, life = assessment.project.criteria, assessment.project.ship.service_life_years
    chance, limit = f"{criteria.chance_percent:g} %", f"{criteria.renewal_percent:g} % of as built"
    age = renewal_age(assessment, hull)
    if age is None:
        return Finding(f"Z at deck has less than a {chance} chance of falling under {limit} in {life} years.")
    return Finding(f"Z at deck has a {chance} chance of being under {limit} by year {age:.1f}.", True)


def _yielding(assessment: Assessment, hull: HullStudy) -> Finding:
    target, life = assessment.project.criteria.target_beta, assessment.project.ship.service_life_years
    ages = {sense: assessment.age_reaching(target - result.beta) for sense, result in hull.yielding.items()}
    reached = [(age, hull.yielding[sense].beta[0], sense) for sense, age in ages.items() if age is not None]
    if not reached:
        return Finding(f"The annual yield index stays over its target of {target:g} for {life} years.")
    age, new, sense = min(reached)
    if age == 0:
        return Finding(
            f"The annual yield index in {sense}, {new:.2f}, is under its target of {target:g} when new.", True
        )
    return Finding(f"The annual yield index in {sense} falls under its target of {target:g} at year {age:.1f}.", True)


def _first_member(assessment: Assessment, section: SectionStudy) -> Finding:
    chance = f"{assessment.project.criteria.chance_percent:g} %"
    age = section.renewal.age_of(section.renewal.first)
    if age is None or age > assessment.project.ship.service_life_years:
        return Finding(f"No member reaches a {chance} chance of passing its allowance.")
    name = assessment.layout.members[section.renewal.first].name
    return Finding(f"First to renew: {name}, with a {chance} chance by year {age:.1f}.", True)
