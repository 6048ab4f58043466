"""The inputs and assumptions as a report gives them."""

from collections.abc import Iterator

from shipgui.display.core.listing import Entry, Heading, Listing, number
from shipgui.display.hull.rules import rule_figures, rules_listing
from shipgui.display.inputs import named_inputs
from shipgui.display.members import found_inputs, steel_words
from shipgui.display.section.spaces import borrowing_words, spaces_listing
from shipgui.display.summary import derived_inputs
from shipgui.display.wear.wear_models import about, inputs_of
from shipgui.engine.assessment import Assessment
from shipgui.model.core.record import Record, fields_of


def _settings(
    title: str, record: Record, derived: dict[str, str] | None = None, without: tuple[str, ...] = ()
) -> Listing:
    """A record within it takes one row."""
    rows: list[list[Entry]] = []
    for name, field in fields_of(type(record)).items():
        value, label = getattr(record, name), field.about.label
        if name in without or field.kind == "records" or (field.kind == "record" and value is None):
            continue
        if field.kind == "record":
            parts = (
                f"{', '.join(place[1:])} {text}" for place, text in named_inputs(value, (label,)) if text != "no cut"
            )
            rows.append([label, f"{value.TITLE}. " * (len(field.records) > 1) + "; ".join(parts)])
        elif value is None and derived and name in derived:
            rows.append([label, f"{derived[name]} {field.about.unit}".strip() + f" ({field.about.empty})"])
        else:
            rows.append(
                [label, field.about.empty if value is None else f"{field.format(value)} {field.about.unit}".strip()]
            )
    return Listing(title, (Heading("Input"), Heading("Value")), rows)


def _members(assessment: Assessment) -> Iterator[Listing]:
    members, last = assessment.layout.members, (Heading("Grade"), Heading("Zone"), number("Addition", "mm", 1))
    found = found_inputs(assessment.layout)
    largest = {m.path: m.addition_mm for m in sorted(members, key=lambda m: m.addition_mm)}
    plates: list[list[Entry]] = [
        [
            m.name,
            *m.pieces[0].start,
            *m.pieces[-1].end,
            sum(piece.length for piece in m.pieces),
            m.thickness_mm,
            steel_words(m.record),
            m.zone,
            m.addition_mm,
        ]
        for m in members
        if not m.profile
    ]
    places = [number(title, "m", 3) for title in ("From y", "z", "To y", "z", "Breadth")]
    note = "One side is listed, and mirrored." if assessment.layout.mirrored and plates else ""
    yield Listing("Plates", (Heading("Plate"), *places, number("Thickness", "mm", 1), *last), plates, note)
    runs: list[list[Entry]] = [
        [
            run.name,
            panel.name,
            run.profile,
            run.count,
            run.spacing_m if run.count > 1 else None,
            run.span_m,
            steel_words(run),
            found["section", "panels", place, "runs", index, "zone"],
            largest["section", "panels", place, "runs", index],
        ]
        for place, panel in enumerate(assessment.project.section.panels)
        for index, run in enumerate(panel.runs)
    ]
    sizes = number("Number", "", 0), number("Spacing", "m", 3), number("Span", "m", 2)
    note = "A run's addition is the largest of its stiffeners'." if runs else ""
    yield Listing("Stiffeners", (Heading("From"), Heading("On panel"), Heading("Profile"), *sizes, *last), runs, note)


def _zones(assessment: Assessment) -> Listing:
    zones = assessment.project.corrosion.zones
    rows: list[list[Entry]] = [
        [
            zone.name,
            zone.coating_life_years,
            zone.coating_cov,
            "by rule" if zone.addition_mm is None else zone.addition_mm,
            ". Flanges: ".join(
                f"{model.TITLE}: {inputs_of(model)}" for model in (zone.wear, zone.flange_wear) if model
            ),
        ]
        for zone in zones
    ]
    headings = (
        Heading("Zone"),
        number("Coating", "yr", 1),
        number("Its COV", "", 2),
        number("Addition", "mm", 1),
        Heading("Wear"),
    )
    sources = dict.fromkeys(
        f"{model.TITLE}: {about(model)}" for zone in zones for model in (zone.wear, zone.flange_wear) if model
    )
    return Listing("Corrosion zones", headings, rows, "\n".join(filter(None, [*sources, borrowing_words(assessment)])))


def input_listings(assessment: Assessment) -> Iterator[Listing]:
    project = assessment.project
    derived = {str(path[1]): text for path, text in derived_inputs(assessment).items()}
    if assessment.hull:
        yield _settings("Particulars", project.ship, derived)
    yield from _members(assessment)
    yield spaces_listing(assessment)
    if project.girder and not assessment.section:
        yield _settings("Hull girder", project.girder)
    for panel in project.buckling.panels:
        yield _settings(f"Panel {panel.name}", panel, without=("name",))
    if project.plate:
        yield _settings("Maintained plate", project.plate)
    if assessment.profile:
        yield _settings("Profile", project.profile_study)
    yield _zones(assessment)
    if assessment.hull:
        yield rules_listing(assessment)
        by_rule = tuple(str(figure.path[1]) for figure in rule_figures(project, assessment.hull.rule_set))
        yield _settings("Loads", project.loads, without=by_rule)
        yield _settings("Criteria", project.criteria, without=by_rule)
    work: list[list[Entry]] = [[e.name, e.kind, e.age_years, ", ".join(e.members)] for e in project.inspection.events]
    yield Listing(
        "Renewals and recoating", (Heading("Work"), Heading("Kind"), number("Age", "yr", 1), Heading("Members")), work
    )


def assumptions(assessment: Assessment) -> Iterator[str | Listing]:
    project = assessment.project
    yield (
        "Wear is general thinning; pitting, grooving, fatigue and dents are left out. Probabilities follow from the "
        "stated distributions: they rank designs and ages, and are not accident rates. The manual's page on "
        "the rules lists what they ask that is not checked here. No classification society has approved this program."
    )
    if assessment.section:
        yield (
            "The hull bends about a level axis, with no torsion or local pressure, and first yields when its "
            "first member does. Of the variance of a member's wear, "
            f"{100 * project.corrosion.member_scatter:g} % is its own and "
            f"the rest its zone's; zones are correlated by {project.corrosion.zone_correlation:g}. The collapse "
            "method has been matched with no physical test."
        )
        yield _settings("Collapse", project.collapse, without=("factors",))
    if assessment.section or assessment.profile:
        yield _settings("Building tolerances", project.tolerances)
    if assessment.panels:
        yield _settings("Buckling", project.buckling)
        yield _settings("Inspection", project.inspection)
    if assessment.panels or assessment.plate:
        yield _settings("Simulation", project.simulation)
