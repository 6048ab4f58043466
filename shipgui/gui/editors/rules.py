"""The choice of rules, and the figures that may be typed over."""

from PySide6.QtWidgets import QWidget

from shipgui.gui.editors.form import Form
from shipgui.gui.state.document import Store
from shipgui.gui.widgets.basics import button, column, label, row, scrolling
from shipgui.model.collapse import Collapse
from shipgui.model.core.edit import Path
from shipgui.model.hull.criteria import Criteria
from shipgui.model.hull.typed_over import typed_over
from shipgui.model.project import Project, Ship


class RulesPage(QWidget):
    def __init__(self, document: Store[Project]) -> None:
        super().__init__()
        self._document = document
        self.typed = label(role="muted", wrap=True)
        self.clear = button("Clear", "Take every figure on this page from the rules again.", self._clear)
        state = QWidget()
        state.setLayout(layout := row(self.typed, self.clear))
        layout.setStretch(0, 1)

        def criteria(*names: str) -> Form:
            return Form(document, Criteria, ("criteria",), names)

        page = scrolling(
            Form(document, Ship, ("ship",), ("rules",)),
            state,
            label("Permissible stresses", "heading"),
            criteria("bending_mpa", "shear_mpa", "net_percent"),
            label("Renew the hull girder under", "heading"),
            criteria("renewal_percent", "required_percent", "flange_percent", "allowances"),
            Form(document, Collapse, ("collapse",)),
            label("Your own limits", "heading"),
            criteria("chance_percent", "modulus_percents"),
            criteria("yield_target", "collapse_target", "stiffened_target", "plate_target"),
        )
        self.setLayout(column(page))
        document.changed.connect(self._count)
        self._count()

    def _typed_over(self) -> list[Path]:
        """On this page. The loads are the ship's own, so a change of rules has no reason to clear them."""
        return [path for path in typed_over(self._document.root) if path[0] in ("criteria", "collapse")]

    def _count(self) -> None:
        count = len(self._typed_over())
        words = {0: "Empty fields follow the rules. Type over any.", 1: "One figure is typed over."}
        self.typed.setText(words.get(count, f"{count} figures are typed over."))
        self.clear.setHidden(not count)

    def _clear(self) -> None:
        self._document.edit(dict.fromkeys(self._typed_over()), "return to the rules' figures")
