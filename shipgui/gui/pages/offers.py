"""What a page shows while it would be empty: why, and the actions that fill it."""

from collections.abc import Callable
from functools import partial

from msgspec import Struct
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from shipgui.gui.state.scope import is_surveyed
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets.basics import button, column, label, row
from shipgui.model.panels.maintained_plate import MaintainedPlate

Act = Callable[[Workspace], None]


class Offer(Struct, frozen=True):
    is_due: Callable[[Workspace], bool]
    words: str
    actions: dict[str, Act]  # by the text of their buttons, the usual one first


def _command(name: str) -> Act:
    return lambda workspace: workspace.command_wanted.emit(name)


def _add_plate(workspace: Workspace) -> None:
    workspace.document.edit({("plate",): MaintainedPlate()}, "addition of a maintained plate")


SURVEY = Offer(
    lambda workspace: not is_surveyed(workspace.project),
    "This ship has no survey yet. Import a gauging report to see what must be renewed.",
    {
        "Import readings…": _command("Import Readings"),
        "Paste readings…": _command("Paste Readings"),
        "Export a blank sheet…": _command("Export a Blank Sheet"),
    },
)
BASELINE = Offer(
    lambda workspace: workspace.project.baseline is None,
    "There is no baseline to compare with. Once pinned, it stays on the plots as a faint line while you edit.",
    {"Pin this design": _command("Pin This Design"), "Pin another file…": _command("Pin Another File")},
)
PLATE = Offer(
    lambda workspace: workspace.project.plate is None,
    "Guedes Soares and Garbatov (1999) follow one plate as it wears and is renewed, apart from any section.",
    {"Add a maintained plate": _add_plate},
)


class OfferView(QWidget):
    def __init__(self, workspace: Workspace, offer: Offer) -> None:
        super().__init__()
        words = label(offer.words, "muted", wrap=True)
        words.setAlignment(Qt.AlignmentFlag.AlignCenter)
        buttons = [
            button(text, offer.words, partial(act, workspace), primary=number == 0)
            for number, (text, act) in enumerate(offer.actions.items())
        ]
        self.setLayout(column(None, words, row(None, *buttons, None), None, margins=(40, 0, 40, 12), spacing=12))
