"""Formulas with their numbers and their sources, as running text."""

import html
from collections.abc import Iterable

from PySide6.QtWidgets import QTextBrowser

from shipgui.display.working import Working
from shipgui.gui.widgets.theme import themes


class WorkingsView(QTextBrowser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setProperty("plain", True)

    def show_workings(self, workings: Iterable[Working], otherwise: str) -> None:
        """It stays scrolled to where it was."""
        theme, place = themes.current, self.verticalScrollBar().value()
        parts = [
            f"<p style='margin: 0 0 2px 0'><a name='n{number}'></a><b>{html.escape(working.title)}</b></p>"
            f"<p style='margin: 0 0 10px 14px'>{html.escape(working.formula)}<br>"
            f"<span style='color: {theme.accent}'>{'<br>'.join(map(html.escape, working.numbers))}</span><br>"
            f"<span style='color: {theme.muted}'>Source: {html.escape(working.source)}</span></p>"
            for number, working in enumerate(workings)
        ]
        self.setHtml("".join(parts) or html.escape(otherwise))
        self.verticalScrollBar().setValue(place)

    def scroll_to(self, number: int) -> None:
        self.scrollToAnchor(f"n{number}")
