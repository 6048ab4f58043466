"""The condition of a coating, as a surveyor grades it (UR Z10.4, 1.2.12)."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Record

Condition = Literal["good", "fair", "poor"]
CONDITION_WORDS = {"good": "Good", "fair": "Fair", "poor": "Poor"}
ASSUMED_MEANING = (
    "Assumed: under a good coating steel wears at half its rate for five years; under a fair one wear has begun; "
    "under a poor one it runs a quarter faster. A rate that readings have measured changes less: "
    "10\N{NO-BREAK SPACE}% slower if good, 15\N{NO-BREAK SPACE}% faster if poor."
)


class ZoneCoating(Record, frozen=True, kw_only=True):
    zone: Annotated[str, About("Zone", help="Whose coating differs from the survey's grade.", role="zone")]
    condition: Annotated[Condition, About("Coating", help=ASSUMED_MEANING, words=CONDITION_WORDS)] = "fair"
