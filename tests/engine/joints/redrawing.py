"""The same steel, drawn in other ways."""

from shipgui.model.section.structure import Node, Panel


def singles(panel):
    """Each stiffener as a run of one."""
    return [
        run.but(name=name, count=1, spacing_m=0.8, start_m=run.start_m + step * run.spacing_m)
        for run in panel.runs
        for step, name in enumerate(run.names())
    ]


def nodes_of(segments):
    ends = [Node(y_m=round(s.end[0], 9), z_m=round(s.end[1], 9), radius_m=s.radius) for s in segments]
    return Node(y_m=round(segments[0].y, 9), z_m=round(segments[0].z, 9)), *ends


def cut(panel, station):
    """Two panels. A strake that is cut keeps its name on the first."""
    line, runs = panel.line(), singles(panel)
    before = [strake for strake in panel.strakes if strake.start_m < station - 1e-6]
    after = [s.but(start_m=max(s.start_m - station, 0)) for s in panel.strakes if s.start_m >= station - 1e-6]
    if not after or after[0].start_m > 1e-6:
        after.insert(0, before[-1].but(name=f"{before[-1].name} b", start_m=0.0))
    first = Panel(
        name=panel.name,
        nodes=nodes_of(line.between(0, station)),
        strakes=tuple(before),
        runs=tuple(run for run in runs if run.start_m < station),
    )
    second = Panel(
        name=f"{panel.name} b",
        nodes=nodes_of(line.between(station, line.length)),
        strakes=tuple(after),
        runs=tuple(run.but(start_m=run.start_m - station) for run in runs if run.start_m >= station),
    )
    return [first, second]


def reverse(panel):
    line, seams = panel.line(), panel.seams()
    strakes = [s.but(start_m=line.length - end) for s, end in zip(panel.strakes, seams[1:], strict=True)]
    runs = [
        run.but(
            start_m=max(line.length - run.start_m, 0),
            side="left" if run.side == "right" else "right",
            flange_towards="start" if run.flange_towards == "end" else "end",
        )
        for run in singles(panel)
    ]
    nodes = nodes_of([segment.reversed() for segment in line.segments[::-1]])
    return Panel(name=panel.name, nodes=nodes, strakes=tuple(strakes[::-1]), runs=tuple(runs))


def join(first, second):
    """The second must start where the first ends."""
    length = first.line().length
    return Panel(
        name=first.name,
        nodes=(*first.nodes, *second.nodes[1:]),
        strakes=(*first.strakes, *(s.but(start_m=s.start_m + length) for s in second.strakes)),
        runs=(*first.runs, *(run.but(start_m=run.start_m + length) for run in second.runs)),
    )


def joined_where_they_meet(panels):
    left, found = list(panels), []
    while left:
        panel = left.pop(0)
        while following := next((p for p in left if p.nodes[0].point == panel.nodes[-1].point), None):
            left.remove(following)
            panel = join(panel, following)
        found.append(panel)
    return found


def scrambled(panels, rng, at_seams):
    """Cut, reversed and shuffled at random. Cuts at seams leave every member as it is."""
    found = []
    for panel in panels:
        pieces = [panel]
        stations = panel.seams()[1:-1] if at_seams else [panel.line().length * rng.uniform(0.1, 0.9)]
        if stations and rng.random() < 0.8:
            pieces = cut(panel, rng.choice(stations))
        found += [reverse(piece) if rng.random() < 0.5 else piece for piece in pieces]
    rng.shuffle(found)
    return found
