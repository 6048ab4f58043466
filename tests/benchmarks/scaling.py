"""Time and memory of an assessment against the number of members: python -m tests.benchmarks.scaling"""

import statistics
import timeit
import tracemalloc
from functools import partial

import shipgui
from shipgui.model.core.names import counted
from tests.support import with_panels


def finer(project, times):
    """Each strake cut into so many, each of its own thickness, and so many times the stiffeners."""
    panels = []
    for panel in project.section.panels:
        seams = panel.seams()
        strakes = tuple(
            strake.but(
                name=counted(f"{strake.name}.1", part),
                start_m=seams[n] + (seams[n + 1] - seams[n]) * part / times,
                thickness_mm=strake.thickness_mm + part / 10,
            )
            for n, strake in enumerate(panel.strakes)
            for part in range(times)
        )
        runs = tuple(
            run.but(name=f"{part}: {run.name}", start_m=run.start_m + part * 0.3 / times)
            for run in panel.runs
            for part in range(times)
        )
        panels.append(panel.but(strakes=strakes, runs=runs))
    return with_panels(project, panels)


def cost(project):
    work = partial(shipgui.assess, project)
    seconds = statistics.median(timeit.repeat(work, number=1, repeat=5))
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 2**20


if __name__ == "__main__":
    tanker = shipgui.load("example:double-hull-tanker")
    (time, memory), (time_10, memory_10) = cost(tanker), cost(finer(tanker, 10))
    print(f"First-screen tanker: {1000 * time:.0f} ms, {memory:.1f} MB")
    print(f"Ten times the members: {time_10 / time:.1f} times the time, {memory_10 / memory:.1f} times the memory")
