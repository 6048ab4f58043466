"""The options at a docking, side by side."""

from shipgui.display.core import formats
from shipgui.display.core.due import UNDER_WHEN_NEW
from shipgui.display.core.listing import Entry, Heading, Listing, Shown, Tone, number
from shipgui.display.survey.words import frames_words, length_words, side_words
from shipgui.engine.plan.docking import Decision, Option, OptionKind
from shipgui.model.core.errors import some_of
from shipgui.model.core.plurals import years_words
from shipgui.model.survey.docking import Prices

OPTION_WORDS: dict[OptionKind, str] = {
    "least": "Least repair",
    "plan": "Plan's repair",
    "lasting": "Lasting repair",
    "recoat": "Recoat",
}


def _amount(value: float | None, places: int) -> Shown:
    return Shown(value, None if value is None else formats.fixed(places)(value))


def _grouped(figure: str) -> str:
    return figure.replace(",", "\N{NO-BREAK SPACE}")


def _cost(value: float | None) -> Shown:
    return Shown(value, "no price" if value is None else _grouped(f"{value:,.0f}"), "strong")


def _amount_rows(decision: Decision, prices: Prices) -> list[list[Entry]]:
    """Work on record is common to all the options, and their own amounts are beyond it."""
    options, recorded = decision.options, decision.recorded
    steel, coating, cost = "Steel now, t", "Coating now, m²", "Cost now"
    if recorded:
        steel, coating, cost = "Further steel now, t", "Further coating now, m²", "Further cost now"
    rows: list[list[Entry]] = [
        [steel, *(_amount(each.tonnes, 1) for each in options)],
        [coating, *(_amount(each.square_metres, 0) for each in options)],
    ]
    if _price_words(prices):
        rows.append([cost, *(_cost(each.cost(prices)) for each in options)])
    if recorded:
        rows.insert(0, ["Steel on record, t", *[_amount(recorded.tonnes, 1)] * len(options)])
        if _price_words(prices):
            rows.insert(1, ["Cost of the work on record", *[_cost(recorded.cost(prices))] * len(options)])
    return rows


def _price_words(prices: Prices) -> str:
    """Empty if none is given."""
    given = ((prices.steel_per_t, "a tonne of steel"), (prices.coating_per_m2, "a square metre of coating"))
    return " and ".join(f"{_grouped(f'{price:,.15g}')} for {what}" for price, what in given if price is not None)


def decision_listing(decision: Decision, prices: Prices, is_short_when_new: bool = False) -> Listing:
    """A column for each option. None of them mends a hull girder that is under its limit when new."""
    options, until = decision.options, decision.later_ages[0]
    chance = f"{100 * decision.chance:g} %"
    rows = _amount_rows(decision, prices)
    rows += [
        [
            f"Members over a {chance} chance by {until:g}",
            *(
                Shown(each.members_at_risk, str(each.members_at_risk), "caution" if each.members_at_risk else "")
                for each in options
            ),
        ],
        [
            f"Chance of hull girder renewal by {until:g}",
            *(
                UNDER_WHEN_NEW
                if is_short_when_new
                else Shown(
                    each.girder_chance,
                    formats.chance(each.girder_chance),
                    "caution" if each.girder_chance > decision.chance else "",
                )
                for each in options
            ),
        ],
    ]
    for later, age in enumerate(decision.later_ages):
        rows.append([f"Steel expected at {age:g}, t", *(_amount(each.later_tonnes[later], 1) for each in options)])
    rows.append(["More for the hull girder, t", *(_amount(each.later_girder_tonnes, 1) for each in options)])
    if prices.steel_per_t is not None:
        rows.append(["Cost later", *(_cost(each.later_cost(prices)) for each in options)])
    headings = [
        Heading(f"Docking at {years_words(decision.age)}"),
        *(number(OPTION_WORDS[each.kind]) for each in options),
    ]
    return Listing(f"Docking options, for {decision.length_m:g} m of the ship", headings, rows, _note(decision, prices))


def _note(decision: Decision, prices: Prices) -> str:
    sentences = [f"Amounts and costs cover {length_words(decision.length_m, decision.belt_count)}."]
    if words := _price_words(prices):
        sentences.append(f"The prices are {words}.")
    least = "The least repair renews what the survey condemned."
    if recorded := decision.recorded:
        sentences.append(
            f"The work on record at this docking is {recorded.tonnes:.1f} t of steel and "
            f"{formats.fixed(0)(recorded.square_metres)} m² of coating. Each option is work beyond that."
        )
        if decision.options[0].work:
            least = "The least repair renews what is still condemned."
        else:
            least = "Nothing is still condemned, so the least repair adds nothing."
    sentences += [
        least,
        "The plan's repair adds what the plan renews at this docking, to forestall what the next class survey "
        "would more likely than not condemn.",
        f"The lasting repair is stricter: it keeps every member, and the hull girder, within a "
        f"{100 * decision.chance:g} % chance of renewal until {years_words(decision.later_ages[0])}.",
    ]
    if prices.steel_per_t is not None:
        sentences.append("The later cost is of the steel expected, the more for the hull girder, and their coating.")
    if spaces := decision.recoating.spaces:
        sentences.append(f"Recoat is the least repair with a new coating in {some_of(spaces, quote=False)}.")
    else:
        sentences.append("No space is chosen to recoat.")
    lasting = next(each for each in decision.options if each.kind == "lasting")
    if lasting.members_at_risk or lasting.girder_chance > decision.chance:
        sentences.append(f"No renewal lasts to {years_words(decision.later_ages[0])} at that chance.")
    return " ".join(sentences)


def _gauged(share: float, tone: Tone) -> Entry:
    return "yes" if share == 1 else Shown("in part" if share else "no", tone=tone)


def work_listing(option: Option) -> Listing:
    """What adopting the option puts on record: a row for each member."""
    rows: list[list[Entry]] = [
        [
            name,
            "Renew" if event.kind == "renewal" else "Recoat",
            side_words(event.side) if event.side else "Both",
            frames_words(event.frames),
            _gauged(shares[name], "caution" if event.kind == "renewal" else ""),
        ]
        for event, shares in zip(option.work, option.gauged_shares, strict=True)
        for name in event.members
    ]
    headings = [Heading(title) for title in ("Member", "Work", "Side", "Frames", "Gauged")]
    return Listing(
        f"Work, {OPTION_WORDS[option.kind].lower()}", headings, rows, "" if rows else "This option adds no work."
    )
