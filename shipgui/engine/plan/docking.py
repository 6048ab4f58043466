"""The choice of work at the last survey's docking. Each option is judged by assessing the ship with it on record."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
from msgspec import Struct
from scipy.special import ndtri

from shipgui.engine.core.arrays import Array
from shipgui.engine.plan.ageing import Ageing
from shipgui.engine.plan.class_calendar import special_ages
from shipgui.engine.plan.renewals import forecast_renewals
from shipgui.engine.plan.ship import DrawnShip
from shipgui.engine.plan.steps import WornOut
from shipgui.engine.plan.surfaces import Recoating, recoated_spaces, recoating_of, spaces_to_recoat, surface_of
from shipgui.engine.plan.tonnage import renewal_tonnes, spared_pieces, whole_pieces
from shipgui.engine.survey.least_steel import greedy_order
from shipgui.engine.survey.repair import Piece, Repair, least_repair, pieces_of, pieces_renewed, repair_of, tonnes_of
from shipgui.engine.survey.survey_study import SurveyStudy
from shipgui.model.core.errors import AnalysisError
from shipgui.model.survey.docking import Prices
from shipgui.model.survey.inspection import SIDES, Event

OptionKind = Literal["least", "plan", "lasting", "recoat"]
WithWork = Callable[[Sequence[Event]], DrawnShip]  # the same ship, with this work on record too
_ROUNDS_BY_PLACE = 3  # of renewing a member's worst place alone, before all that is left of it goes
_ALIKE_MM = 0.05


class Amounts(Struct, frozen=True):
    tonnes: float
    square_metres: float  # to coat: the new steel, and any spaces

    def cost(self, prices: Prices) -> float | None:
        """None if a price that it needs is not given."""
        amounts = ((self.tonnes, prices.steel_per_t), (self.square_metres, prices.coating_per_m2))
        if any(amount and price is None for amount, price in amounts):
            return None
        return sum(amount * (price or 0.0) for amount, price in amounts)


class Option(Amounts, frozen=True, eq=False):
    """Its amounts are beyond the work on record."""

    kind: OptionKind
    repair: Repair
    work: tuple[Event, ...]
    gauged_shares: tuple[dict[str, float], ...]  # for each entry of that work, by member: of its pieces, with a reading
    members_at_risk: int  # whose chance of passing their allowance by the next special survey is over the chosen one
    girder_chance: float  # of needing renewal by then
    later_tonnes: tuple[float, ...]  # expected to be found past its allowance, at each later docking
    later_girder_tonnes: float  # that the plan renews for the hull girder besides, to the end of the service life
    later_square_metres: float  # of all that steel

    def later_cost(self, prices: Prices) -> float | None:
        """Of the later steel and its coating, at today's prices."""
        return Amounts(sum(self.later_tonnes) + self.later_girder_tonnes, self.later_square_metres).cost(prices)


class Decision(Struct, frozen=True, eq=False):
    age: float
    later_ages: tuple[float, ...]  # the special surveys to come, and the end of the service life
    length_m: float  # of the ship that the figures are for: one length renewed at each belt
    belt_count: int
    chance: float
    recoating: Recoating
    recorded: Amounts | None  # of the work that is done since the last survey, if there is any
    options: tuple[Option, ...]


def decide(ship: DrawnShip, with_work: WithWork) -> Decision:
    """The least repair, the plan's, the least that lasts, and the least repair with the chosen spaces recoated."""
    if ship.surveys is None:
        raise AnalysisError("The choice follows from a survey. Import a gauging report, or add a coating survey")
    docking = _Docking(ship, ship.surveys, with_work)
    if not docking.later_ages:
        raise AnalysisError("The last survey is at the end of the service life. Lengthen that in the Ship editor")
    least = least_repair(ship.surveys, ship.items).pieces
    lasting = docking.with_girder_steel(docking.with_members_at_risk(least))
    return Decision(
        age=docking.age,
        later_ages=docking.later_ages,
        length_m=ship.length_m,
        belt_count=len(ship.frames),
        chance=docking.chance,
        recoating=recoating_of(ship.anatomy, docking.chosen_spaces),
        recorded=docking.recorded(),
        options=(
            docking.option("least", least),
            docking.option("plan", docking.with_plans_steel(least)),
            docking.option("lasting", lasting),
            docking.option("recoat", least, docking.chosen_spaces),
        ),
    )


class _Docking:
    def __init__(self, ship: DrawnShip, surveys: SurveyStudy, with_work: WithWork) -> None:
        self._ship, self._surveys, self._with_work = ship, surveys, with_work
        project = ship.project
        self.age = surveys.latest.findings.gauged_years
        self.later_ages = tuple(special_ages(self.age, project.ship.service_life_years))
        self.chance = project.criteria.chance_percent / 100
        events = project.inspection.events
        self._done = [each for each in events if each.age_years >= self.age and each not in ship.planned]
        self._renewed = pieces_renewed(ship.girder, self._done, ship.frames)
        self._gauged = set(self._gauged_pieces())
        self._recoated = {name for each in self._done if each.kind == "recoating" for name in each.members}
        self.chosen_spaces = spaces_to_recoat(ship.anatomy, project.inspection.docking)
        self._recoated_spaces = recoated_spaces(ship.anatomy, self._recoated, self.chosen_spaces)
        self._coated = self._coated_on_record()
        self._recorded_m2 = self._coated_with((), ())

    def _repair(self, pieces: Collection[Piece]) -> Repair:
        return repair_of(self._surveys, self._ship.items, pieces)

    def _after(self, pieces: Collection[Piece]) -> DrawnShip:
        return self._with_work(self._repair(pieces).events())

    def _at_risk(self, after: DrawnShip) -> Array:
        """(member): whether its chance of passing its allowance by the next special survey is too high."""
        renewal = after.section.renewal
        return np.asarray(renewal.probability[renewal.row_of_member, after.place_of(self.later_ages[0])] > self.chance)

    def _girder_chance(self, after: DrawnShip) -> float:
        return float(after.hull.renewal.probability[after.place_of(self.later_ages[0])])

    def _whole(self, members: Collection[int]) -> set[Piece]:
        """Those members on both sides and at every belt, but for what is on record as renewed at this docking."""
        pieces = whole_pieces(self._ship, [self._ship.girder.names[member] for member in members])
        return {piece for piece in pieces if not piece.is_among(self._renewed)}

    def _worst_left(self, member: int, pieces: Collection[Piece]) -> set[Piece]:
        """The member's most worn pieces, of those that are not among these."""
        girder, steel = self._ship.girder, self._surveys.latest.steel
        if steel is None:
            return self._whole([member]).difference(pieces)
        loss_mm = {
            piece: losses_mm[SIDES.index(piece.side or SIDES[0]), :, member].max()
            for belt, losses_mm in zip(steel.each, steel.losses_mm, strict=True)
            for piece in pieces_of(girder, girder.names[member], SIDES, belt.frame)
            if not piece.is_among(pieces) and not piece.is_among(self._renewed)
        }
        worst_mm = max(loss_mm.values(), default=0.0)
        return {piece for piece in loss_mm if loss_mm[piece] > worst_mm - _ALIKE_MM}

    def with_plans_steel(self, least: Collection[Piece]) -> set[Piece]:
        """With what the plan renews at this docking."""
        after = self._after(least)
        steps = forecast_renewals(Ageing(after), after.now)
        names = {name for step in steps if step.age == after.now for name in step.members}
        spared = spared_pieces(after, names, after.now, after.project.inspection.events)
        return set(least) | (whole_pieces(after, names) - spared.keys())

    def with_members_at_risk(self, needed: Collection[Piece]) -> set[Piece]:
        """Worst place first, until no member is at risk."""
        pieces = set(needed)
        for number in range(_ROUNDS_BY_PLACE + 1):
            at_risk = np.flatnonzero(self._at_risk(self._after(pieces))).tolist()
            if not at_risk:
                break
            if number == _ROUNDS_BY_PLACE:
                return pieces | self._whole(at_risk)
            pieces |= {piece for member in at_risk for piece in self._worst_left(member, pieces)}
        return pieces

    def with_girder_steel(self, pieces: set[Piece]) -> set[Piece]:
        """The fewest members more, in the order of their worth for their weight; none if no renewal is enough."""
        after = self._after(pieces)
        if self._girder_chance(after) <= self.chance:
            return pieces
        order = self._by_worth(after)

        def is_enough(count: int) -> bool:
            return self._girder_chance(self._after(pieces | self._whole(order[:count]))) <= self.chance

        count = bisect_left(range(len(order) + 1), True, lo=1, key=is_enough)
        return pieces | self._whole(order[:count]) if count <= len(order) else pieces

    def _by_worth(self, after: DrawnShip) -> list[int]:
        """All members. First come those that lift the mean section over each limit by as much as it may fall short."""
        until = self.later_ages[0]
        at = after.place_of(until)
        deciding = after.hull.renewal.deciding
        rank = ndtri(self.chance / len(deciding))
        raised = []
        for limit in deciding:
            aged = limit.quantity.aged
            shortfall = aged.mean[at] - aged.from_normal(np.array([[rank]]))[0, at]
            raised.append(replace(limit, limit=limit.limit + max(float(shortfall), 0.0)))
        ageing = Ageing(after)
        every = np.ones(len(after.t_per_m), dtype=bool)  # at so small a chance, steel that may yet wear counts too
        order = greedy_order(
            ageing.renewable(np.full(len(every), self.age), until, ageing.never_renewed, every), tuple(raised)
        )
        return list(dict.fromkeys([*order, *np.argsort(after.t_per_m, kind="stable").tolist()]))

    def recorded(self) -> Amounts | None:
        if not self._done:
            return None
        tonnes = tonnes_of(self._ship.girder, self._renewed, self._ship.project.inspection.renewal_length_m)
        return Amounts(tonnes, self._recorded_m2)

    def _coated_on_record(self) -> set[Piece]:
        """The steel that is coated all over: what is renewed, and members that are recoated apart from their spaces."""
        ship = self._ship
        with_spaces = recoating_of(ship.anatomy, self._recoated_spaces).members
        apart = whole_pieces(ship, self._recoated.intersection(ship.girder.names).difference(with_spaces))
        recoatings = [each for each in self._done if each.kind == "recoating"]
        coated = {
            piece
            for piece in apart
            if any(piece.member in each.members and each.covers(piece.side, piece.frame) for each in recoatings)
        }
        return coated | self._renewed

    def _coated_with(self, pieces: Collection[Piece], spaces: Collection[str]) -> float:
        """The square metres of these and of the work on record together, so that no face counts twice."""
        ship = self._ship
        recoating = recoating_of(ship.anatomy, self._recoated_spaces.union(spaces))
        members = {member.name: member for member in ship.anatomy.layout.members}
        lengths = self._coated.union(*(piece.at_each(ship.frames) for piece in pieces))
        outside_m2_per_m = sum(
            max(surface_of(member) - recoating.m2_per_m_of.get(member.name, 0.0) / member.copies, 0.0)
            for piece in sorted(lengths, key=str)
            if (member := members.get(piece.member))
        )
        return recoating.m2_per_m * ship.length_m + outside_m2_per_m * ship.project.inspection.renewal_length_m

    def _gauged_pieces(self) -> Iterator[Piece]:
        """Those that came to this docking with a reading of their general wear, or condemned by any."""
        ship = self._ship
        for judged, sides, renewed_years in self._surveys.latest.findings.entries:
            place, is_condemned = judged.place, judged.status == "renew"
            if renewed_years is not None and renewed_years >= self.age:
                sides = (place.side,) if place.side else SIDES
            for piece in pieces_of(ship.girder, place.member, sides, place.belt) if sides else ():
                if is_condemned and place.belt not in ship.frames:
                    yield from piece.at_each(ship.frames)
                elif is_condemned or place.kind == "general":
                    yield piece

    def _gauged_shares(self, event: Event) -> dict[str, float]:
        ship, sides = self._ship, [event.side] if event.side else SIDES
        shares = {}
        for name in event.members:
            pieces = [each for at in event.frames or ship.frames for each in pieces_of(ship.girder, name, sides, at)]
            shares[name] = sum(piece in self._gauged for piece in pieces) / len(pieces)
        return shares

    def option(self, kind: OptionKind, pieces: Collection[Piece], spaces: Collection[str] = ()) -> Option:
        """Of the spaces to recoat, those that are on record already are neither counted nor recorded again."""
        ship = self._ship
        repair = self._repair(pieces)
        work = repair.events()
        if recoating_of(ship.anatomy, set(spaces) - self._recoated_spaces).spaces:
            halted = recoating_of(ship.anatomy, self._recoated_spaces.union(spaces)).members
            if members := [name for name in halted if name not in self._recoated]:
                work.append(Event.on(members, kind="recoating", age_years=self.age))

        after = self._with_work(work)
        past_allowance = after.section.renewal.steel_t_per_m[after.place_of(np.array(self.later_ages))]
        renewal = after.section.renewal
        for_allowance = renewal.probability[renewal.row_of_member, after.place_of(self.later_ages[-1])]
        for_girder = _renewals_for_girder(after, for_allowance)
        m2_per_m = np.array([member.copies * surface_of(member) for member in ship.anatomy.layout.members])
        return Option(
            kind=kind,
            repair=repair,
            work=tuple(work),
            gauged_shares=tuple(map(self._gauged_shares, work)),
            tonnes=repair.tonnes(ship.project.inspection.renewal_length_m),
            square_metres=self._coated_with(repair.pieces, spaces) - self._recorded_m2,
            members_at_risk=int(self._at_risk(after).sum()),
            girder_chance=self._girder_chance(after),
            later_tonnes=tuple((ship.length_m * np.diff(past_allowance, prepend=0.0).clip(0)).tolist()),
            later_girder_tonnes=ship.length_m * float(for_girder @ ship.t_per_m),
            later_square_metres=ship.length_m * float((for_allowance + for_girder) @ m2_per_m),
        )


def _renewals_for_girder(ship: DrawnShip, for_allowance: Array) -> Array:
    """(member): how often the plan renews it for the hull girder, less the chance that it is renewed anyway."""
    work = ship.project.inspection.events
    times, anyway = np.zeros(len(for_allowance)), for_allowance.copy()
    for step in forecast_renewals(Ageing(ship), ship.now):
        is_taken = ship.among(step.members)
        if isinstance(step.reason, WornOut) and step.reason.subject == "girder":
            for member, name in zip(np.flatnonzero(is_taken), step.members, strict=True):
                whole = max(ship.length_m * ship.t_per_m[member], 1e-12)
                share = renewal_tonnes(ship, (name,), step.age, work) / whole
                times[member] += share * (1 - anyway[member])
        anyway[is_taken] = 0.0  # that chance is of its first renewal alone
    return times
