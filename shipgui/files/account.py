"""The account of an import: what was read as what, what was assumed, and what was left out and why."""

import html
from dataclasses import dataclass, field
from typing import NamedTuple

from shipgui.model.project import Project

_MOST_NAMED = 12


@dataclass
class Account:
    """A reader fills it in as it goes. It keeps everything; only its words are cut short."""

    meanings: dict[str, str] = field(default_factory=dict)  # of each part of the file that was used
    assumptions: list[str] = field(default_factory=list)
    left_out: dict[str, list[str]] = field(default_factory=dict)  # the parts of the file, by the reason

    def read(self, what: str, meaning: str) -> None:
        """Such as “column “t””, read as “thickness in mm”."""
        self.meanings[what] = meaning

    def assume(self, sentence: str) -> None:
        if sentence not in self.assumptions:
            self.assumptions.append(sentence)

    def leave_out(self, what: str, why: str) -> None:
        """Such as “layer “OLD””, because “it is frozen”. Parts with one reason share a sentence."""
        self.left_out.setdefault(why, []).append(what)

    def paragraphs(self) -> dict[str, list[str]]:
        """The sentences under each heading that has any."""
        sentences = {
            "Read": [f"{_capital(what)}: {meaning}." for what, meaning in self.meanings.items()],
            "Assumed": self.assumptions,
            "Left out": [f"{_capital(listed(parts))}: {why}." for why, parts in self.left_out.items()],
        }
        return {heading: each for heading, each in sentences.items() if each}

    def warnings(self) -> list[str]:
        """What was assumed or left out, as sentences that stand alone."""
        return [*self.assumptions, *(f"Left out {listed(parts)}: {why}." for why, parts in self.left_out.items())]

    def as_html(self) -> str:
        """For a preview, which has room for few lines: so what was left out or assumed comes first."""
        return "".join(
            f"<p><b>{heading}</b><br>{'<br>'.join(map(html.escape, sentences))}</p>"
            for heading, sentences in reversed(self.paragraphs().items())
        )

    def text(self) -> str:
        """For a terminal."""
        return "\n".join("\n  ".join([f"{heading}:", *sentences]) for heading, sentences in self.paragraphs().items())


class Imported(NamedTuple):
    project: Project
    account: Account


def listed(parts: list[str]) -> str:
    named = ", ".join(parts[:_MOST_NAMED])
    return f"{named} and {len(parts) - _MOST_NAMED} more" if len(parts) > _MOST_NAMED else named


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]
