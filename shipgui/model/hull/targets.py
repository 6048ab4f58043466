"""Target reliability indices."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Preset, Record

_YIELD, _COLLAPSE = ("yield_target",), ("collapse_target",)
_STIFFENED, _PLATE = ("stiffened_target",), ("plate_target",)
_CONSEQUENCES = ("not serious", "serious", "very serious")
_LOTSBERG = {"ductile, reserve": (3.09, 3.71, 4.26), "ductile": (3.71, 4.26, 4.75), "brittle": (4.26, 4.75, 5.20)}
# Guo 2010, table 2.3: the source, then for each mode its index, or those intact and corroded.
_BY_MODE: dict[str, dict[tuple[str, ...], tuple[float, ...]]] = {
    "ABS 2008": {_YIELD: (4.8, 4.0), _COLLAPSE: (3.5, 2.8)},
    "Sun and Guedes Soares 2003": {
        _YIELD: (5.0, 4.5),
        _COLLAPSE: (3.7, 3.0),
        _STIFFENED: (3.0, 2.4),
        _PLATE: (2.5, 2.1),
    },
    "Guedes Soares 1996": {_COLLAPSE: (3.7, 3.0)},
    "Horte 2007": {_COLLAPSE: (3.09,)},
    "Moan 2006, storms avoided": {_COLLAPSE: (3.0,)},
    "Moan 2006, storms not avoided": {_COLLAPSE: (3.5,)},
    "Mansour 1996, service life": {_YIELD: (4.5,), _COLLAPSE: (4.0,), _STIFFENED: (3.5,), _PLATE: (3.0,)},
    "Mansour 1997, commercial": {_YIELD: (5.0,), _COLLAPSE: (3.5,), _STIFFENED: (2.5,), _PLATE: (2.0,)},
    "Mansour 1997, naval": {_YIELD: (6.0,), _COLLAPSE: (4.0,), _STIFFENED: (3.0,), _PLATE: (2.5,)},
    "Assakkaf 2002, least": {_STIFFENED + _PLATE: (3.0,)},
    "Assakkaf 2002, most": {_STIFFENED + _PLATE: (4.0,)},
    "Ku 2004, total loss": {_YIELD: (4.5,), _COLLAPSE: (4.0,)},
    **{f"Ku 2004, consequence {rank}": {(): (beta,)} for rank, beta in (("II", 3.2), ("III", 2.5), ("IV", 1.5))},
    **{
        f"Lotsberg: {kind}, {consequence}": {(): (beta,)}
        for kind, betas in _LOTSBERG.items()
        for consequence, beta in zip(_CONSEQUENCES, betas, strict=True)
    },
}
_PERIOD_NOT_STATED = ("Mansour 1997", "Assakkaf", "Ku", "Horte")


class Target(Record, frozen=True, kw_only=True):
    TITLE = "A target"

    beta: Annotated[
        float, About("When new", help="3.09 is one in a thousand, 3.72 one in ten thousand.", low=0, high=7.5)
    ] = 3.09
    worn_beta: Annotated[
        float | None,
        About("At end of life", help="The target falls evenly to this.", low=0, high=7.5, empty="the same"),
    ] = None
    period: Annotated[
        Literal["annual", "cumulative"],
        About(
            "Period",
            help="A target is only ever held against an index of its own period.",
            words={"annual": "Annual", "cumulative": "Since delivery"},
        ),
    ] = "annual"

    @classmethod
    def presets(cls) -> tuple[Preset, ...]:
        return tuple(
            Preset(
                name,
                cls(
                    beta=betas[0],
                    worn_beta=betas[1] if betas[1:] else None,
                    period="cumulative" if "life" in name else "annual",
                ),
                "From Guo 2010, table 2.3"
                + (", which gives no period; taken as annual." if name.startswith(_PERIOD_NOT_STATED) else "."),
                fields,
            )
            for name, modes in _BY_MODE.items()
            for fields, betas in modes.items()
        )
