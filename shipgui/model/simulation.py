"""How probabilities are simulated."""

from typing import Annotated, Literal

from shipgui.model.core.record import About, Record


class Simulation(Record, frozen=True, kw_only=True):
    sampling: Annotated[
        Literal["sobol", "latin", "plain"],
        About(
            "Sampling",
            help="One sample serves all ages and edits, so that curves are smooth and repeat.",
            words={"sobol": "Sobol sequence", "latin": "Latin hypercube", "plain": "Plain random"},
        ),
    ] = "sobol"
    samples: Annotated[int, About("Samples", help="Rounded up to a power of two.", low=64, high=2**24)] = 2048
    integrate: Annotated[
        bool, About("Integrate the load exactly", help="Otherwise failures are counted, which needs far more samples.")
    ] = True
    seed: Annotated[int, About("Seed", help="The same seed gives the same numbers.", low=0, high=2**31)] = 1
