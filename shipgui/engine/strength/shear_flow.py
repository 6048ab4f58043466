"""The flow of a vertical shear force through the plating (UR S11A annex 1).

The annex cuts each cell open, and closes it again with a circulating flow. Here each node has a warping w, and a strip
carries t/l times the difference of its ends. No cell can then stay open, so none has to be found, and the balance of
the flows at the nodes is one sparse system: the graph's Laplacian.

Flows are for a force of 1, in 1/m; times kN they are in N/mm. A *state* is one set of thicknesses.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from shipgui.engine.core.arrays import Array
from shipgui.engine.strength.strips import Strips, gathered

_TINY = 1e-12


class Flow(NamedTuple):
    """Arrays are (strip, state). A flow is positive from a strip's start to its end, for an upward force."""

    at_start: Array
    at_middle: Array
    at_end: Array
    largest: Array  # in magnitude, anywhere along the strip


def unit_flow(strips: Strips, thickness_m: Array, foot_area_m2: Array, are_close: bool = False) -> Flow:
    """From thicknesses (strip, state) and the longitudinals' areas (foot, state), which act at their feet.

    Pieces that do not touch pass no shear to each other: each bends about its own axis, and takes a part of the force
    in proportion to its own inertia. States that `are_close` to the first are solved to first order, which is quicker.
    Level plating alone has no flow.
    """
    if not strips.has_web:
        return Flow._make(np.zeros_like(thickness_m) for _ in Flow._fields)
    start, end, foot = strips.start, strips.end, strips.foot_node
    length = strips.length_m[:, None]
    area = thickness_m * length
    nodes = np.concatenate([start, end, foot])

    def at_nodes(of_starts: Array, of_ends: Array, of_feet: Array) -> Array:
        return gathered(np.add, np.concatenate([of_starts, of_ends, of_feet]), nodes, len(strips.points), 0.0)

    h = _heights(strips, node_area=at_nodes(area / 2, area / 2, foot_area_m2))
    h_i, h_k = h[start], h[end]
    inertia = (area * (h_i**2 + h_i * h_k + h_k**2) / 3).sum(axis=0) + (foot_area_m2 * h[foot] ** 2).sum(axis=0)
    inertia = np.maximum(inertia, _TINY)

    f_i = area * (2 * h_i + h_k) / (6 * inertia)
    f_k = area * (h_i + 2 * h_k) / (6 * inertia)
    conductance = thickness_m / length
    solve = _warping_near_first if are_close else _warping
    w = solve(strips, conductance, loads=at_nodes(f_i, f_k, foot_area_m2 * h[foot] / inertia))
    q_i = conductance * (w[end] - w[start]) + f_i

    def q_at(share: Array | float) -> Array:
        """At a share of the strip's length."""
        return np.asarray(q_i - area * share * (h_i + (h_k - h_i) * share / 2) / inertia)

    q_k = q_at(1.0)
    to_axis = np.where(h_i * h_k < 0, np.abs(h_i) / (np.abs(h_i - h_k) + _TINY), 0.0)  # the flow peaks there
    largest = np.abs([q_i, q_k, q_at(to_axis)]).max(axis=0)
    return Flow(at_start=q_i, at_middle=q_at(0.5), at_end=q_k, largest=largest)


def _heights(strips: Strips, node_area: Array) -> Array:
    """Of the nodes (node, state), over the centroid of the piece that each is in."""
    z = strips.points[:, 1:]
    count = strips.piece.max() + 1
    area = gathered(np.add, node_area, strips.piece, count)
    moment = gathered(np.add, node_area * z, strips.piece, count)
    return np.asarray(z - (moment / np.maximum(area, _TINY))[strips.piece])


def _warping(strips: Strips, conductance: Array, loads: Array) -> Array:
    """Solves Laplacian × w = loads, each (node, state)."""
    return _solver(strips, conductance)(loads)


def _warping_near_first(strips: Strips, conductance: Array, loads: Array) -> Array:
    """The same with the first state's Laplacian. What another's conductance adds to a flow is moved to its loads."""
    solve = _solver(strips, conductance[:, :1])
    first = solve(loads[:, :1])
    added = (conductance - conductance[:, :1]) * (first[strips.end] - first[strips.start])
    ends = np.concatenate([strips.start, strips.end])
    return solve(loads + gathered(np.add, np.concatenate([added, -added]), ends, len(loads), 0.0))


def _solver(strips: Strips, conductance: Array) -> Callable[[Array], Array]:
    """What solves the Laplacian for loads (node, state). With one state's conductance, the loads may be of many.

    The states are the blocks of one banded matrix.
    """
    from scipy.linalg import cho_solve_banded, cholesky_banded  # slow to import, and not needed for the first screen

    place = _places_in_band(strips)
    i, k = np.sort([place[strips.start], place[strips.end]], axis=0)
    c = conductance * (i != k)[:, None]  # a strip that returns to its own node carries nothing
    node_count, state_count, diagonals = len(place), c.shape[1], int((k - i).max()) + 1
    entries = np.concatenate([i * diagonals, k * diagonals, i * diagonals + k - i])
    band = gathered(np.add, np.concatenate([c, c, -c]), entries, node_count * diagonals, 0.0)
    # A spring holds one node of each piece. It takes nothing, as a piece's loads sum to zero.
    band[place[np.unique(strips.piece, return_index=True)[1]] * diagonals] += 1.0
    factors = cholesky_banded(band.T.reshape(-1, diagonals).T, lower=True, overwrite_ab=True, check_finite=False)

    def solve(loads: Array) -> Array:
        in_band = loads[np.argsort(place)].reshape(node_count * state_count, -1, order="F")
        found = cho_solve_banded((factors, True), in_band, check_finite=False)
        return np.asarray(found.reshape(loads.shape, order="F")[place])

    return solve


@lru_cache(maxsize=2)
def _places_in_band(strips: Strips) -> Array:
    """(node): a numbering in which joined nodes are close together (Cuthill and McKee 1969)."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    links = csr_array((np.ones(len(strips.start)), (strips.start, strips.end)), shape=(len(strips.points),) * 2)
    return np.argsort(reverse_cuthill_mckee(links))
