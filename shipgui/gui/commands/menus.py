"""The window's actions, in its menus and its toolbar."""

import sys
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QToolBar, QToolButton, QWidget

from shipgui.gui.commands.file_commands import FileCommands
from shipgui.gui.commands.review_commands import ReviewCommands
from shipgui.gui.commands.survey_commands import SurveyCommands
from shipgui.gui.drawing.canvas import Canvas
from shipgui.gui.drawing.panel import DrawingPanel
from shipgui.gui.editors.panel import GROUPS, EditorPanel
from shipgui.gui.editors.section_commands import SectionCommands
from shipgui.gui.pages.arrangement import ANSWERS
from shipgui.gui.pages.studies import Studies
from shipgui.gui.state.workspace import Workspace
from shipgui.gui.widgets import theme
from shipgui.gui.widgets.basics import em, message, tool_button
from shipgui.gui.widgets.icons import icon
from shipgui.version import __version__

Key = QKeySequence.StandardKey
_HELP_PAGES = (
    ("A &First Study", "A &Worked Survey", "A &Classroom Exercise"),
    ("&Using the Window", "&Drawing a Section", "&Spaces and Wear"),
    ("Methods and &Limits", "The &Rules", "&Validation"),
)


class Menus:
    """The window adds the menus one by one, and hands each the commands and views that its entries use."""

    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        self._window = window
        self._workspace = workspace
        self.actions: dict[str, QAction] = {}
        self.menus: dict[str, QMenu] = {}
        self.toolbar = QToolBar("Toolbar", window, movable=False)
        self._need_selection: list[QAction] = []

    def _menu(self, title: str, parent: QMenu | None = None) -> QMenu:
        menu = QMenu(title, self._window)
        (parent or self._window.menuBar()).addMenu(menu)
        self.menus[title.replace("&", "")] = menu
        return menu

    def add(
        self, menu: QMenu, text: str, run: Callable[[], object], keys: Key | str = "", icon_name: str = ""
    ) -> QAction:
        action = QAction(text, self._window)
        if icon_name:
            action.setIcon(icon(icon_name))
        if keys:
            action.setShortcuts([QKeySequence(keys)] if isinstance(keys, str) else QKeySequence.keyBindings(keys))
            action.setToolTip(
                f"{action.iconText()} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
            )
        action.triggered.connect(lambda: run())
        menu.addAction(action)
        self._window.addAction(action)  # so that its keys work while the menu bar is hidden
        self.actions[text.replace("&", "").removesuffix("…")] = action
        return action

    def add_file_menu(self, files: FileCommands, review: ReviewCommands) -> None:
        menu = self._menu("&File")
        self.add(menu, "&New…", files.new, Key.New, "new")
        self.add(menu, "&Open…", files.ask_and_open, Key.Open, "open")
        recent, examples = self._menu("Open &Recent", menu), self._menu("&Examples", menu)
        recent.aboutToShow.connect(partial(files.fill_recent, recent))
        examples.aboutToShow.connect(partial(files.fill_examples, examples))
        menu.addSeparator()
        self.add(menu, "&Save", files.save, Key.Save, "save")
        self.add(menu, "Save &As…", files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self.add(menu, "&Import a Section…", files.ask_and_import, "Ctrl+I")
        self.add(menu, "Import from the &Clipboard…", files.import_clipboard)
        self.add(menu, "E&xport the Section…", files.export_section)
        for title, command in (("Cop&y a Picture", review.copy_picture), ("Save a &Picture", review.save_picture)):
            pictures = self._menu(title, menu)
            pictures.aboutToShow.connect(partial(review.fill_pictures, pictures, command))
        menu.addSeparator()
        self.add(menu, "&Quit", self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def add_edit_menu(self) -> None:
        menu = self._menu("&Edit")
        document = self._workspace.document
        undo = self.add(menu, "&Undo", document.undo, Key.Undo, "undo")
        redo = self.add(menu, "&Redo", document.redo, Key.Redo, "redo")
        redo.setShortcuts([*redo.shortcuts(), *{QKeySequence("Ctrl+Y")}.difference(redo.shortcuts())])
        for action in (undo, redo):
            action.setIconText(action.iconText())

    def show_history(self) -> None:
        document = self._workspace.document
        undo, redo, history = self.actions["Undo"], self.actions["Redo"], document.history
        undo.setEnabled(history.canUndo() or bool(document.problems))
        undo.setText("&Undo refused entry" if document.problems else f"&Undo {history.undoText()}".strip())
        redo.setEnabled(history.canRedo())
        redo.setText(f"&Redo {history.redoText()}".strip())

    def add_section_menu(self, commands: SectionCommands, drawing: DrawingPanel, editors: EditorPanel) -> None:
        menu = self._menu("&Section")
        menu.addActions(drawing.tools.actions())
        self.actions |= {action.text().replace("&", ""): action for action in drawing.tools.actions()}
        self.add(menu, "A&ccept All Guessed Spaces", drawing.space_bar.commands.accept_guesses)
        menu.addSeparator()
        self.add(menu, "&Add a Panel", commands.add_panel)
        self._need_selection = [
            self.add(menu, "Add St&iffeners to the Strake", commands.add_run),
            self.add(menu, "Sp&lit the Strake", commands.split),
            self.add(menu, "&Join the Strakes", commands.join),
            self.add(menu, "Select the &Whole Panel", commands.select_panel),
            self.add(menu, "&Delete the Selection", commands.delete, "Del", "remove"),
            self.add(menu, "Delete the Whole Pa&nel", commands.delete_panel),
        ]
        # Delete acts on members only while they have the focus.
        delete = self.actions["Delete the Selection"]
        if sys.platform == "darwin":  # the key that a Mac labels "delete" is Backspace to Qt
            delete.setShortcuts([QKeySequence("Backspace"), *delete.shortcuts()])
        delete.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._window.removeAction(delete)
        for holder in (drawing, editors.pages["Plates"], editors.pages["Stiffeners"]):
            holder.addAction(delete)
        menu.addSeparator()
        self.add(menu, "Draw &Both Sides", commands.both_sides)

    def add_survey_menu(self, commands: SurveyCommands) -> None:
        menu = self._menu("S&urvey")
        self.add(menu, "&Import Readings…", commands.import_file, "Ctrl+G", "surveys")
        self.add(menu, "&Paste Readings…", commands.import_clipboard)
        self.add(menu, "&Add a Coating Survey", commands.add_coating_survey)
        self.add(menu, "Export a &Blank Sheet…", commands.export_blank)
        self.add(menu, "Export the TM &Forms…", commands.export_forms)
        menu.addSeparator()
        self.add(menu, "Record &the Repair", commands.record_repair)
        self.add(menu, "&Renew the Selection at This Age", partial(commands.record, "renewal"))
        self.add(menu, "Re&coat the Selection at This Age", partial(commands.record, "recoating"))
        self.add(menu, "Recoat &Everything at This Age", commands.recoat_all)

    def add_review_menu(self, review: ReviewCommands, studies: Studies, present: Callable[[], None]) -> None:
        menu = self._menu("&Review")
        self.add(menu, "&Pin This Design", review.pin, "Ctrl+B", "pin").setIconText("Pin baseline")
        self.add(menu, "Pin Another &File…", review.pin_file)
        self.add(menu, "&Clear the Baseline", self._workspace.pinned.clear)
        menu.addSeparator()
        self.add(menu, "&Size to a Goal", partial(studies.show_page, "Size"), "Ctrl+T", "size").setIconText("Size")
        self.add(menu, "Pr&esent", present, "F5", "present")
        self.add(menu, "&Report…", review.report, "Ctrl+R", "report")

    def show_baseline(self) -> None:
        self.actions["Clear the Baseline"].setEnabled(self._workspace.project.baseline is not None)

    def show_selection(self) -> None:
        for action in self._need_selection:
            action.setEnabled(bool(self._workspace.selection))

    def add_view_menu(
        self,
        *,
        editors: EditorPanel,
        studies: Studies,
        canvas: Canvas,
        reliability_plot: QWidget,
        show_warnings: Callable[[], None],
        toggle_play: Callable[[], None],
        reset_layout: Callable[[], None],
    ) -> None:
        menu = self._menu("&View")
        editor_menu = self._menu("&Inputs", menu)
        for number, name in enumerate(GROUPS, 1):
            self.add(editor_menu, name, partial(editors.focus_group, name), f"Ctrl+{number}")
        editor_menu.addSeparator()
        for name in (name for each in GROUPS.values() for name in each.editors if name not in GROUPS):
            editor_menu.addAction(name, partial(editors.show_page, name))
        study_menu = self._menu("&Study", menu)
        for number, question in enumerate(ANSWERS, 1):
            self.add(study_menu, question, partial(studies.show_question, question), f"Alt+{number}")
        every_page = self._menu("Every &Page", menu)
        for question, entries in ANSWERS.items():
            holder = every_page.addMenu(question) if len(entries) > 1 else every_page
            for entry in entries:
                holder.addAction(entry.title, partial(studies.show_page, entry.title))
        self.add(menu, "Wa&rnings", show_warnings)
        self.add(menu, "En&large the Study", studies.expand.toggle, "Ctrl+E")
        reliability = QAction("Plot the Relia&bility", self._window, checkable=True, checked=True)
        reliability.toggled.connect(reliability_plot.setVisible)
        menu.addAction(reliability)
        self.actions["Plot the Reliability"] = reliability
        menu.addSeparator()
        self.add(menu, "Zoom &In", partial(canvas.zoom, 1.4), Key.ZoomIn, "zoom-in")
        self.add(menu, "Zoom &Out", partial(canvas.zoom, 1 / 1.4), Key.ZoomOut, "zoom-out")
        self.add(menu, "&Whole Section", canvas.fit, "Ctrl+F", "fit")
        self.add(menu, "&Play the Years", toggle_play, "F8", "play")
        menu.addSeparator()
        themes, group = self._menu("&Theme", menu), QActionGroup(self._window)
        for choice in theme.CHOICES:
            action = self.add(themes, choice, partial(_choose_theme, choice))
            action.setCheckable(True)
            action.setChecked(choice == theme.themes.choice)
            group.addAction(action)
        self.add(menu, "&Reset the Layout", reset_layout)

    def add_help_menu(self, show_manual: Callable[[str], None]) -> None:
        menu = self._menu("&Help")
        self.add(menu, "&Manual", partial(show_manual, ""), Key.HelpContents, "help").setIconText("Help")
        for entries in _HELP_PAGES:
            menu.addSeparator()
            for text in entries:
                self.add(menu, text, partial(show_manual, text.replace("&", "").capitalize()))
        menu.addSeparator()
        self.add(menu, "&About shipgui", self._about).setMenuRole(QAction.MenuRole.AboutRole)

    def _about(self) -> None:
        words = (
            "What corrosion does to a ship's midship section over its life.\n\n"
            "The rule formulas are editable presets. No classification society has approved this program."
        )
        message(self._window, f"shipgui {__version__}", words, QMessageBox.Icon.Information).exec()

    def fill_toolbar(self) -> None:
        """It repeats entries of the menus, so they come first."""
        bar = self.toolbar
        bar.setObjectName("toolbar")
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(em(bar, 1.1), em(bar, 1.1)))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        bar.addActions([self.actions[name] for name in ("New", "Open", "Save")])
        examples = tool_button("Examples", "ship", None, True, "Open a ship or a study that comes with shipgui.")
        examples.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        examples.setMenu(self.menus["Examples"])
        bar.addWidget(examples)
        bar.addSeparator()
        bar.addActions([self.actions["Undo"], self.actions["Redo"]])
        bar.addSeparator()
        bar.addActions([self.actions[name] for name in ("Pin This Design", "Size to a Goal", "Present", "Report")])
        bar.addSeparator()
        bar.addAction(self.actions["Manual"])
        self._window.addToolBar(bar)


def _choose_theme(choice: str) -> None:
    QSettings().setValue("theme", choice)
    theme.themes.choose(choice)
