"""A survey as a workbook with the fields of forms TM2 and TM3, and the evaluation of UR Z10.4 annex III.

The layout is our own. The gauging reader takes it back: every reading is written, so a place with several has several
rows. The evaluation has no title that the reader would take for a column of readings.
"""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from shipgui.display.core.limits import origin_of
from shipgui.display.survey.findings import belts_note, limit_status, own_limits
from shipgui.display.survey.words import NOT_RECORDED, belt_words, origin_words, side_words
from shipgui.engine.assessment import Assessment
from shipgui.engine.survey.belts import Belt
from shipgui.engine.survey.judging import Judged, frame_order, in_ships_order
from shipgui.engine.survey.survey_study import Judgement
from shipgui.files.tables.csv_out import Value
from shipgui.files.tables.workbook import Rows, workbook_bytes
from shipgui.model.survey.inspection import Side

_SHELL_AND_DECK = ("deck", "sheer_strake", "side", "bottom")
_BELTS_A_SHEET = 3
_SIDE_TITLES: dict[Side | None, str] = {"port": " P", "starboard": " S", None: f", side {NOT_RECORDED}"}
_SIGNATURES: list[list[Value]] = [[], ["Operator's signature:"], ["Surveyor's signature:"]]
_Sheet = tuple[str, Rows, int]


def forms_bytes(assessment: Assessment, judgement: Judgement) -> bytes:
    """The workbook of one survey."""
    places = sorted(judgement.places, key=in_ships_order)
    general = [each for each in places if each.place.kind == "general"]
    shell = {number for number, item in enumerate(assessment.items) if item.part in _SHELL_AND_DECK}
    plating = [each for each in general if each.item in shell]
    others = [each for each in general if each.item not in shell]
    frames = sorted({each.place.frame for each in general}, key=frame_order)
    sheets: list[_Sheet] = []
    for start in range(0, len(frames), _BELTS_A_SHEET):
        shown = frames[start : start + _BELTS_A_SHEET]
        for name, title, own in (("TM2", "shell and deck plating", plating), ("TM3", "longitudinal members", others)):
            top = _particulars(assessment, judgement, f"{name}: thicknesses of {title}")
            table = _belts_side_by_side([each for each in own if each.place.frame in shown], shown)
            sheets.append((name, [*top, *table, *_SIGNATURES], len(top) + 1))
    if local := [each for each in places if each.place.kind != "general"]:
        sheets.append(_local_sheet(assessment, judgement, local))
    if judgement.belts:
        sheets.append(_evaluation(assessment, judgement))
    return workbook_bytes(sheets)


def _particulars(assessment: Assessment, judgement: Judgement, title: str) -> list[list[Value]]:
    survey = judgement.survey
    return [
        [title],
        ["Ship's name:", assessment.project.name],
        ["Class identity no.:"],
        ["Report no.:", survey.name],
        ["Ship's age, years:", survey.age_years],
        [],
    ]


def _belts_side_by_side(places: Sequence[Judged], frames: Sequence[str]) -> Iterator[list[Value]]:
    """Two rows of titles, and then the members. Each frame has a block of columns."""
    sides: list[Side | None] = ["port", "starboard"]
    if any(each.place.side is None for each in places):
        sides.append(None)
    titles: list[Value] = ["No. or letter", "Original [mm]", "Max. allowable [mm]"]
    titles += [f"Gauged{_SIDE_TITLES[side]} [mm]" for side in sides]
    titles += [f"Diminution{_SIDE_TITLES[side]} [{unit}]" for side in sides for unit in ("mm", "%")]
    titles.append("Status")
    rest: list[Value] = [None] * (len(titles) - 1)
    yield ["Structural member", *(cell for frame in frames for cell in (f"At frame {frame or NOT_RECORDED}", *rest))]
    yield [None, *titles * len(frames)]
    by_name: dict[tuple[str, float], list[Judged]] = {}
    for each in places:
        by_name.setdefault((each.place.name, each.original_mm), []).append(each)
    for own in by_name.values():
        label, number = _label_and_number(own[0])
        blocks = [_block(number, [each for each in own if each.place.frame == frame], sides) for frame in frames]
        for parts in zip_longest(*blocks, fillvalue=[None, *rest]):
            yield [label, *(cell for part in parts for cell in part)]


def _label_and_number(judged: Judged) -> tuple[str, str]:
    """A name is parted before its number, as in Deck and L3."""
    label, _, number = judged.place.member.rpartition(" ")
    if not label or not any(letter.isdigit() for letter in number):
        return judged.place.name, ""
    return label, number + " flange" * judged.place.on_flange


def _block(number: str, places: Sequence[Judged], sides: Sequence[Side | None]) -> list[list[Value]]:
    """One member at one frame. The diminutions of its means, and its status, stand in its first row."""
    if not places:
        return []
    by_side = {each.place.side: each for each in places}
    results: list[Value] = []
    for side in sides:
        found = by_side.get(side)
        results += [round(found.loss_mm, 2), round(found.loss_percent, 1)] if found else [None, None]
    results.append(max(places, key=lambda each: each.gravity).status)
    about: list[Value] = [number, places[0].original_mm, round(places[0].allowance.mm, 9) or None]
    rows: list[list[Value]] = []
    for readings in zip_longest(*(_counted(by_side[side]) if side in by_side else () for side in sides)):
        rows.append([*about, *readings, *([None] * len(results) if rows else results)])
    return rows


def _counted(judged: Judged) -> tuple[float, ...]:
    """The readings that give its thickness. A form's are averaged, so a place that goes by its least has just that."""
    return judged.readings_mm if judged.is_averaged else (judged.gauged_mm,)


def _local_sheet(assessment: Assessment, judgement: Judgement, places: Sequence[Judged]) -> _Sheet:
    top = _particulars(assessment, judgement, "Pits, edges and grooves")
    titles: list[Value] = ["Member", "Side", "Frame", "Kind", "Pitted area [%]", "Breadth [mm]", "Original [mm]"]
    titles += ["Max. allowable [mm]", "Gauged [mm]", "Local limit [mm]", "Status", "Source of the figure"]
    rows: list[list[Value]] = [
        [
            each.place.name,
            side_words(each.place.side),
            each.place.frame or NOT_RECORDED,
            each.place.kind,
            each.pitted_percent,
            each.breadth_mm,
            each.original_mm,
            round(each.allowance.mm, 9) or None,
            reading,
            round(each.limit_mm, 2),
            each.status,
            origin_words(each.allowance),
        ]
        for each in places
        for reading in each.readings_mm
    ]
    return "Local wear", [*top, titles, *rows, *_SIGNATURES], len(top)


def _evaluation(assessment: Assessment, judgement: Judgement) -> _Sheet:
    """Flange areas in cm² and moduli in cm³, as the annex has them: as found, and after the work on record."""
    top = _particulars(assessment, judgement, "Longitudinal strength of the hull girder (UR Z10.4 annex III)")
    titles: list[Value] = ["Transverse section", "State", "Quantity", "Actual", "As built", "Diminution"]
    titles += ["Diminution [%]", "Least allowed", "Limit", "Status", "Area known [%]", "Area new [%]"]
    titles.append("Area forecast [%]")
    rows: list[list[Value]] = []
    for belt in judgement.belts:
        rows += _evaluated(assessment, belt, "as found")
        if (after := assessment.surveys and assessment.surveys.after_work(belt)) and after.renewed_share:
            rows += _evaluated(assessment, after, "as renewed")
    notes: list[list[Value]] = [[], [belts_note(assessment)], ["No classification society has approved this program."]]
    return "Hull girder", [*top, titles, *rows, *notes, *_SIGNATURES], len(top)


def _evaluated(assessment: Assessment, belt: Belt, state: str) -> Iterator[list[Value]]:
    shares = [round(100 * share, 1) for share in (belt.measured_share, belt.renewed_share, belt.forecast_share)]
    for limit in own_limits(assessment):
        quantity = limit.quantity
        scale = 1e4 if quantity.unit == "m²" else 1e6
        actual = getattr(belt.properties, quantity.field)
        yield [
            belt_words(belt.frame),
            state,
            f"{quantity.title}, c{quantity.unit}",
            *(round(scale * value) for value in (actual, quantity.as_built, quantity.as_built - actual)),
            round(100 * (1 - actual / quantity.as_built), 1),
            round(scale * limit.limit),
            f"{limit.against} ({origin_of(limit)})",
            limit_status(limit, belt).value,
            *shares,
        ]
