"""The inputs as a report gives them. A figure that is typed over the rule's is marked."""

from collections.abc import Iterator
from dataclasses import replace

from shipgui.display.core import formats
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, number
from shipgui.display.hull.rules import Figure, rule_figures, rules_listing
from shipgui.display.members import found_inputs, steel_words
from shipgui.display.report.blocks import Block, Note, Scope
from shipgui.display.report.records import figure_cell, held_by, plain_fields, settings, side_by_side
from shipgui.display.section.spaces import borrowing_words, spaces_listing
from shipgui.display.summary import derived_inputs
from shipgui.display.wear.wear_models import about
from shipgui.engine.assessment import Assessment
from shipgui.model.core.record import Record, fields_of
from shipgui.model.hull.targets import Target
from shipgui.model.hull.typed_over import NOT_USED
from shipgui.model.loads import Scatter
from shipgui.model.section.structure import Run, Strake
from shipgui.model.survey.inspection import Benchmark
from shipgui.model.wear import WearModel
from shipgui.model.wear.zones import Zone

_TYPED = "*"
_TYPED_NOTE = f"{_TYPED} Set for this ship, in place of the rule's figure."
_MOST_COLUMNS = 8


def particulars(assessment: Assessment) -> Listing:
    ship = assessment.project.ship
    derived = {str(path[1]): text for path, text in derived_inputs(assessment).items()}
    unused = [name for name in fields_of(type(ship)) if getattr(ship, name) is None and name not in derived]
    return settings("Particulars", ship, unused, derived)


def _addition(addition_mm: float, record: Strake | Run) -> Entry:
    if record.addition_mm is None:
        return addition_mm
    return Shown(addition_mm, f"{_TYPED} {addition_mm:.1f}", "caution")


def _typed_note(rows: list[list[Entry]]) -> str:
    return f" {_TYPED_NOTE}" if any(isinstance(row[-1], Shown) for row in rows) else ""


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
            _addition(m.addition_mm, m.record),
        ]
        for m in members
        if not m.profile
    ]
    places = [number(title, "m", 3) for title in ("From y", "From z", "To y", "To z", "Breadth")]
    note = "One side is listed, and mirrored." if assessment.layout.mirrored and plates else ""
    note += _typed_note(plates)
    yield Listing("Plates", (Heading("Plate"), *places, number("Thickness", "mm", 1), *last), plates, note.strip())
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
            _addition(largest["section", "panels", place, "runs", index], run),
        ]
        for place, panel in enumerate(assessment.project.section.panels)
        for index, run in enumerate(panel.runs)
    ]
    sizes = number("Number", "", 0), number("Spacing", "m", 3), number("Span", "m", 2)
    note = "A run's addition is the largest of its stiffeners'." if runs else ""
    note += _typed_note(runs)
    yield Listing(
        "Stiffeners",
        (Heading("First of the run"), Heading("On panel"), Heading("Profile", "mm"), *sizes, *last),
        runs,
        note,
    )


def _wear_models(zones: tuple[Zone, ...]) -> Iterator[Block]:
    """A table for each kind of model, with the zones that use it."""
    by_kind: dict[type[WearModel], list[tuple[str, WearModel]]] = {}
    for zone in zones:
        for name, model in ((zone.name, zone.wear), (f"{zone.name}, flanges", zone.flange_wear)):
            if model:
                by_kind.setdefault(type(model), []).append((name, model))
    for kind, named in by_kind.items():
        title = f"Wear model, {kind.TITLE}"
        if len(plain_fields(kind)) < _MOST_COLUMNS:
            yield side_by_side(title, "Zone", named, kind)
        else:
            alike: dict[WearModel, list[str]] = {}
            for name, model in named:
                alike.setdefault(model, []).append(name)
            yield from (settings(f"{title}, in {'; '.join(names)}", model) for model, names in alike.items())
        for name, model in named:
            for field in fields_of(kind).values():
                if field.kind == "records":
                    rows = [(str(number), row) for number, row in enumerate(getattr(model, field.name), 1)]
                    yield side_by_side(f"{field.about.label} in {name}", "Row", rows, field.records[0])
        yield Note(max((about(model) for _, model in named), key=len))


def _zones(assessment: Assessment) -> Listing:
    zones = assessment.project.corrosion.zones
    listing = side_by_side("Corrosion zones", "Zone", [(zone.name, zone) for zone in zones], Zone)
    notes = [borrowing_words(assessment)]
    if assessment.section and any(zone.addition_mm is not None for zone in zones):
        notes.append("A zone's corrosion addition is set in place of the rule's.")
    return replace(listing, note=" ".join(notes).strip())


def _rules(assessment: Assessment, figures: list[Figure]) -> Listing:
    """One column has the figure in use, and another the rule's where that was typed over."""
    listing = rules_listing(assessment)
    rows: list[list[Entry]] = []
    for row, figure in enumerate(figures):
        if not assessment.section and ("collapse" in figure.path or "allowances" in figure.path):
            continue
        quantity, by_rule, typed, source = (listing.text(row, column) for column in range(4))
        if typed:
            grouped = formats.fixed(0)(int(typed)) if typed.isdigit() else typed
            in_use = figure_cell(typed)
            value = in_use.value if isinstance(in_use, Shown) else typed
            rows.append([quantity, Shown(value, f"{_TYPED} {grouped}", "caution"), figure_cell(by_rule), source])
        elif by_rule not in (NOT_USED, "addition"):
            rows.append([quantity, figure_cell(by_rule), "", source])
    if any(row[2] for row in rows):
        headings = [Heading("Quantity"), number("In use"), number("By rule"), Heading("Source")]
        return Listing(listing.title, headings, rows, _TYPED_NOTE)
    headings = [Heading("Quantity"), number("By rule"), Heading("Source")]
    return Listing(listing.title, headings, [[*row[:2], row[3]] for row in rows], "Every figure is the rules' own.")


def _rules_and_loads(assessment: Assessment) -> Iterator[Block]:
    project = assessment.project
    if assessment.hull is None:
        return
    figures = list(rule_figures(project, assessment.hull.rule_set))
    yield _rules(assessment, figures)
    by_rule = [str(figure.path[1]) for figure in figures]
    yield settings("Loads", project.loads, [*by_rule, *_unused_options(project.loads)])
    random = [project.loads, project.collapse] if assessment.collapse else [project.loads]
    yield side_by_side("Random variables", "Variable", held_by(random, Scatter), Scatter)
    yield settings("Criteria", project.criteria, [*by_rule, *_unused_options(project.criteria)])
    yield side_by_side("Target indices", "Target", held_by([project.criteria], Target), Target)


def _unused_options(record: Record) -> list[str]:
    fields = fields_of(type(record)).items()
    return [name for name, field in fields if field.kind == "record" and getattr(record, name) is None]


def _target_levels(levels: Record) -> Listing:
    if not isinstance(levels, Benchmark):
        return settings(f"Target levels: {levels.TITLE.lower()}", levels)
    note = (
        "These figures are of another ship. The chances of buckling that its deck panel reaches at two ages, and at "
        "one loss of thickness, are the three target levels."
    )
    return replace(settings("The benchmark ship, which sets the target levels", levels), note=note)


def input_tables(scope: Scope) -> Iterator[Block]:
    assessment = scope.found
    project = assessment.project
    yield from _members(assessment)
    yield spaces_listing(assessment)
    if project.girder and not assessment.section:
        yield settings("Hull girder", project.girder)
    if panels := project.buckling.panels:
        yield side_by_side("Panels", "Panel", [(panel.name, panel) for panel in panels], type(panels[0]))
    if project.plate:
        yield settings("Maintained plate", project.plate)
    if assessment.profile:
        yield settings("Profile", project.profile_study)
    yield _zones(assessment)
    yield from _wear_models(project.corrosion.zones)
    yield from _rules_and_loads(assessment)
    if assessment.section or assessment.profile:
        yield settings("Building tolerances", project.tolerances)
    if assessment.panels:
        yield settings("Buckling", project.buckling)
        yield side_by_side("Random variables of a panel", "Variable", held_by([project.buckling], Scatter), Scatter)
        yield _target_levels(project.inspection.levels)
    if assessment.panels or assessment.plate:
        yield settings("Simulation", project.simulation)
