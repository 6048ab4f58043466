"""Colours, light and dark."""

from importlib.resources import files
from pathlib import Path

from msgspec import Struct, structs
from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from shipgui.display.collapse import FAILURE_COLOURS
from shipgui.display.core.chart import Colour
from shipgui.display.core.listing import Tone
from shipgui.display.section.colouring import Scale

CHOICES = ("System", "Light", "Dark")
ICONS = Path(str(files("shipgui.resources") / "icons"))


class Theme(Struct, frozen=True):
    window: str
    paper: str
    stripe: str
    ink: str
    muted: str
    line: str
    accent: str
    wash: str  # the accent, faint
    danger: str
    caution: str
    good: str
    curves: tuple[str, ...]  # after Okabe and Ito, which the colour-blind can tell apart
    amount: tuple[str, ...]
    alarm: tuple[str, ...]

    def colour(self, colour: Colour) -> QColor:
        return QColor(self.curves[colour % len(self.curves)] if isinstance(colour, int) else getattr(self, colour))

    def tone(self, tone: Tone) -> QColor:
        colours = {"good": self.good, "caution": self.caution, "bad": self.danger, "stale": self.muted}
        return QColor(colours.get(tone, self.ink))

    def scale(self, scale: Scale, count: int) -> list[QColor]:
        if scale == "status":
            return [QColor(colour) for colour in (self.curves[0], self.curves[2], self.curves[1], self.danger)[-count:]]
        if scale == "failure":
            return [
                between(QColor(self.muted), QColor(self.paper), 0.35),
                *(self.colour(n) for n in FAILURE_COLOURS.values()),
            ]
        if scale == "kinds":
            shades = (100, 150, 68)
            return [self.colour(n).lighter(shades[n // len(self.curves) % 3]) for n in range(count)]
        stops = [QColor(stop) for stop in getattr(self, scale)]
        places = [n * (len(stops) - 1) / (count - 1) if count > 1 else 1.0 for n in range(count)]
        return [between(stops[int(at)], stops[min(int(at) + 1, len(stops) - 1)], at % 1) for at in places]


def between(a: QColor, b: QColor, share: float) -> QColor:
    pairs = ((a.redF(), b.redF()), (a.greenF(), b.greenF()), (a.blueF(), b.blueF()))
    return QColor.fromRgbF(*(low + share * (high - low) for low, high in pairs))


LIGHT = Theme(
    window="#f3f4f6",
    paper="#ffffff",
    stripe="#f8f9fb",
    ink="#1c2430",
    muted="#606b79",
    line="#d8dce2",
    accent="#0b67ad",
    wash="#dcebf8",
    danger="#bf3324",
    caution="#9c5a00",
    good="#137a57",
    curves=("#0072b2", "#dd8f00", "#009e73", "#c66a9e", "#d55e00", "#4aa8dd", "#7a5cc2", "#8a8a1f"),
    amount=("#8fbf4d", "#2aa38b", "#2a76a0", "#414487", "#2d0a45"),
    alarm=("#7fa3bf", "#c9b458", "#ec8b2d", "#d1402f", "#76124f"),
)
DARK = Theme(
    window="#1b1f25",
    paper="#23282f",
    stripe="#272d35",
    ink="#e4e8ed",
    muted="#9ba5b2",
    line="#3a424d",
    accent="#5cb0f0",
    wash="#27425a",
    danger="#ff8170",
    caution="#f0b64d",
    good="#4fcf9f",
    curves=("#56b4e9", "#f0ad2e", "#2fc79b", "#e08fbe", "#f5824a", "#a9d8f5", "#a995ea", "#d6d04e"),
    amount=("#7a78d0", "#3f97c9", "#2cb99c", "#8bd65a", "#f7e84a"),
    alarm=("#55789a", "#a9a05e", "#f0a23a", "#ff6a4d", "#ffa8e0"),
)

_STYLE = """
QMainWindow::separator, QSplitter::handle {{ background: {line}; }}
QToolTip {{ color: {ink}; background: {paper}; border: 1px solid {line}; padding: 4px; }}
QToolBar {{ background: {window}; border: none; border-bottom: 1px solid {line}; spacing: 2px; padding: 2px 6px; }}
QToolBar::separator {{ background: {line}; width: 1px; margin: 5px 6px; }}
QMenuBar {{ background: {window}; }}
QMenuBar::item:selected {{ background: {wash}; }}
QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 3px 5px; }}
QToolButton:hover {{ background: {line}; }}
QToolButton:checked {{ background: {wash}; }}
QToolButton[role="option"] {{ border-color: {line}; }}
QToolButton[role="option"]:checked {{ border-color: {accent}; }}
QToolButton:focus {{ border-color: {accent}; }}
QToolButton::menu-indicator {{ image: none; }}
QPushButton {{ background: {paper}; border: 1px solid {line}; border-radius: 4px; padding: 4px 12px; }}
QPushButton:hover, QPushButton:focus {{ border-color: {accent}; }}
QPushButton:default:enabled, QPushButton[primary="true"]:enabled {{ background: {accent}; color: {paper}; }}
QLineEdit, QComboBox, QPlainTextEdit {{
    background: {paper}; border: 1px solid {line}; border-radius: 4px; padding: 2px 5px;
}}
QLineEdit:focus, QComboBox:focus, QPlainTextEdit:focus {{ border-color: {accent}; }}
QLineEdit[wrong="true"] {{ border: 1px solid {danger}; color: {danger}; }}
QComboBox {{ combobox-popup: 0; }}
QComboBox::drop-down {{ border: none; width: 18px; }}
QComboBox::down-arrow {{ image: url("{arrow}"); width: 12px; height: 12px; }}
QTableView, QListView, QTextBrowser {{ background: {paper}; border: 1px solid {line}; outline: 0; }}
QTableView, QListView {{ selection-background-color: {wash}; selection-color: {ink}; }}
QTableView[plain="true"], QTextBrowser[plain="true"] {{ border: none; }}
QTableView::item {{ padding: 0 3px; }}
QTableView::item:selected {{ background: {wash}; color: {ink}; }}
QTableView::item:focus {{ border: 1px solid {accent}; background: {wash}; }}
QHeaderView {{ background: {paper}; }}
QHeaderView::section {{
    background: {paper}; color: {muted}; border: none; border-bottom: 1px solid {line}; padding: 3px 6px;
}}
QTabBar::tab {{ color: {muted}; padding: 6px 7px; border: none; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {ink}; border-bottom-color: {accent}; }}
QTabBar::tab:hover {{ color: {ink}; }}
QTabBar::tab:focus {{ background: {wash}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QAbstractScrollArea::corner {{ background: transparent; border: none; }}
QCheckBox::indicator, QListView::indicator {{
    width: 12px; height: 12px; border: 1px solid {muted}; border-radius: 3px; background: {paper};
}}
QCheckBox::indicator:checked, QListView::indicator:checked {{
    background: {accent}; border-color: {accent}; image: url("{tick}");
}}
QCheckBox::indicator:disabled {{ border-color: {line}; }}
QScrollArea {{ border: none; }}
QScrollBar {{ background: transparent; }}
QScrollBar:vertical {{ width: 10px; }}
QScrollBar:horizontal {{ height: 10px; }}
QScrollBar::handle {{ background: {line}; border-radius: 3px; margin: 2px; min-height: 24px; min-width: 24px; }}
QScrollBar::handle:vertical {{ min-width: 0; }}
QScrollBar::handle:horizontal {{ min-height: 0; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QSlider::groove:horizontal {{ height: 4px; background: {line}; border-radius: 2px; }}
QSlider::sub-page:horizontal {{ background: {accent}; border-radius: 2px; }}
QSlider::handle:horizontal {{ background: {accent}; width: 14px; margin: -5px 0; border-radius: 7px; }}
QSlider::handle:horizontal:focus {{ background: {ink}; }}
QProgressBar {{ background: {line}; border: none; border-radius: 3px; max-height: 6px; }}
QProgressBar::chunk {{ background: {accent}; border-radius: 3px; }}
QLabel[role="muted"] {{ color: {muted}; }}
QLabel[role="heading"], QToolButton[role="heading"] {{ font-weight: 600; }}
QLabel[role="bad"] {{ color: {danger}; }}
QLabel[role="caution"], QToolButton[role="caution"] {{ color: {caution}; }}
QLabel[role="good"] {{ color: {good}; }}
QLabel[role="banner"] {{ background: {caution}; color: {paper}; padding: 4px 10px; }}
QLabel[role="notice"] {{ background: {wash}; padding: 4px 10px; }}
QFrame[role="paper"] {{ background: {paper}; }}
QFrame[role="rail"] {{ border-right: 1px solid {line}; }}
QFrame[role="foot"] {{ border-top: 1px solid {line}; }}
"""


class _Themes(QObject):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.current = LIGHT
        self.choice = ""

    def choose(self, choice: str) -> None:
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        if not self.choice:
            application.setStyle("Fusion")
            QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        theme = DARK if choice == "Dark" or (choice != "Light" and system_is_dark) else LIGHT
        is_new, self.choice, self.current = not self.choice or theme is not self.current, choice, theme
        if is_new:
            application.setPalette(_palette(theme))
            application.setStyleSheet(
                _STYLE.format(
                    **structs.asdict(theme), **{name: (ICONS / f"{name}.svg").as_posix() for name in ("arrow", "tick")}
                )
            )
            self.changed.emit()

    def _follow_system(self) -> None:
        self.choose(self.choice)


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)
    for colour, roles in (
        (theme.window, (role.Window, role.Button)),
        (theme.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.ink, texts),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, between(QColor(theme.muted), QColor(theme.window), 0.4))
    return palette


themes = _Themes()
