"""The words for places, statuses and allowances, the same on every page."""

from collections.abc import Sequence

from shipgui.display.core.listing import Shown, Tone
from shipgui.engine.section.gaugeable import Allowance
from shipgui.engine.survey.judging import Status
from shipgui.model.core.plurals import years_words
from shipgui.model.survey.inspection import SIDE_WORDS, Event, Side, Survey

NO_SURVEY = "There is no survey yet. Import a gauging report from the Survey menu."
NOT_RECORDED = "not recorded"
_TONES: dict[Status, Tone] = {"ok": "", "substantial": "caution", "renew": "bad"}  # green is for renewed steel


def status_cell(status: Status) -> Shown:
    return Shown(status, tone=_TONES[status])


def survey_words(survey: Survey) -> str:
    return f"{survey.name}, at {years_words(survey.age_years)}"


def side_words(side: Side | None) -> str:
    """Of a reading."""
    return SIDE_WORDS[side] if side else NOT_RECORDED


def belt_words(frame: str) -> str:
    """A frame's number is called a frame; another position stands as it is."""
    if not frame:
        return f"Frame {NOT_RECORDED}"
    return f"Frame {frame}" if frame[0].isdigit() and " " not in frame else frame


def frames_words(frames: Sequence[str]) -> str:
    """Of work."""
    return "; ".join(frames) or "all"


def length_words(length_m: float, belt_count: int) -> str:
    """What part of the ship tonnes and costs are for."""
    belts = f": {length_m / belt_count:g} m at each of the {belt_count} gauged belts" if belt_count > 1 else ""
    return f"only {length_m:g} m of the ship's length{belts}"


def work_words(event: Event) -> str:
    done = "Renewed" if event.kind == "renewal" else "Recoated"
    frames = f"frame{'s' if event.frames[1:] else ''} {'; '.join(event.frames)}" if event.frames else ""
    return ", ".join(filter(None, (done, event.side, frames)))


def origin_words(allowance: Allowance) -> str:
    """Where an allowance comes from."""
    extra = f" + {allowance.extra_mm:g} mm" if allowance.extra_mm else ""
    match allowance.origin:
        case "report":
            return "gauging report"
        case "member":
            return "typed for the member"
        case "addition":
            return f"corrosion addition{extra}"
        case "percent":
            return f"{allowance.percent:g} % of {allowance.of_mm:g} mm{extra}"
