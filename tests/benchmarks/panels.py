"""shipgui.assess on tanker 90B against OpenTURNS, and memory at many samples: python -m tests.benchmarks.panels"""

import resource
import statistics
import time
import timeit

import numpy as np

import shipgui

AGES = range(7, 31)
CASES = [(tank, mode) for tank in ("cargo", "ballast") for mode in ("plate", "beam_column", "torsional")]


def ours(project, ages=AGES):
    series = shipgui.assess(project, ages).series
    return np.array([series[f"panel.{tank}.{mode}.probability"] for tank, mode in CASES])


def rms_percent(found, converged):
    return 100 * np.sqrt(((found / converged - 1) ** 2).mean())


def main():
    tanker = shipgui.load("example:tanker-90b")
    converged = ours(shipgui.change(tanker, "simulation", "samples", to=2**19))
    short = shipgui.change(
        shipgui.change(tanker, "simulation", "samples", to=10_000_000), "ship", "service_life_years", to=8
    )
    ours(short, [8])
    print(f"Peak memory at 2^24 samples: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")

    from tests import peer_panels

    margins = {mode: peer_panels.function(mode) for _, mode in CASES}
    start = time.perf_counter()
    peer = np.array(
        [
            [peer_panels.probability(margins[mode], peer_panels.variables(tank, age)) for age in AGES]
            for tank, mode in CASES
        ]
    )
    peer_seconds = time.perf_counter() - start
    seconds = statistics.median(timeit.repeat(lambda: ours(tanker), number=1, repeat=21))
    print(f"OpenTURNS: {peer_seconds:.1f} s, {rms_percent(peer, converged):.2f} % rms from converged")
    print(f"shipgui: {1000 * seconds:.1f} ms, {rms_percent(ours(tanker), converged):.2f} % rms from converged")
    print(f"Ratio: {peer_seconds / seconds:.0f}")


if __name__ == "__main__":
    main()
