"""The window's actions, in its menus and its toolbar."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMessageBox, QToolBar, QToolButton

from shipgui import __version__
from shipgui.gui.pages.studies import SUBJECTS
from shipgui.gui.widgets import theme
from shipgui.gui.widgets.basics import em, message, tool_button
from shipgui.gui.widgets.icons import icon

if TYPE_CHECKING:
    from shipgui.gui.window import MainWindow

Key = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        self.actions: dict[str, QAction] = {}
        self.menus: dict[str, QMenu] = {}
        self._file(self._menu("&File"))
        self._edit(self._menu("&Edit"))
        self._section(self._menu("&Section"))
        self._survey(self._menu("S&urvey"))
        self._review(self._menu("&Review"))
        self._view(self._menu("&View"))
        self._help(self._menu("&Help"))
        self.toolbar = self._toolbar()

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

    def _file(self, menu: QMenu) -> None:
        files = self._window.files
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
        review = self._window.review
        for title, command in (("Cop&y a Picture", review.copy_picture), ("Save a &Picture", review.save_picture)):
            pictures = self._menu(title, menu)
            pictures.aboutToShow.connect(partial(review.fill_pictures, pictures, command))
        menu.addSeparator()
        self.add(menu, "&Quit", self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _edit(self, menu: QMenu) -> None:
        document = self._window.document
        undo = self.add(menu, "&Undo", document.undo, Key.Undo, "undo")
        redo = self.add(menu, "&Redo", document.redo, Key.Redo, "redo")
        redo.setShortcuts([*redo.shortcuts(), *{QKeySequence("Ctrl+Y")}.difference(redo.shortcuts())])
        for action in (undo, redo):
            action.setIconText(action.iconText())

    def show_history(self) -> None:
        document = self._window.document
        undo, redo, history = self.actions["Undo"], self.actions["Redo"], document.history
        undo.setEnabled(history.canUndo() or bool(document.problems))
        undo.setText("&Undo refused entry" if document.problems else f"&Undo {history.undoText()}".strip())
        redo.setEnabled(history.canRedo())
        redo.setText(f"&Redo {history.redoText()}".strip())

    def _section(self, menu: QMenu) -> None:
        commands = self._window.section_commands
        menu.addActions(self._window.drawing.tools.actions())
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
        delete.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._window.removeAction(delete)
        for holder in (
            self._window.drawing,
            self._window.editors.pages["Plates"],
            self._window.editors.pages["Stiffeners"],
        ):
            holder.addAction(delete)
        menu.addSeparator()
        self.add(menu, "Draw &Both Sides", commands.both_sides)

    def _survey(self, menu: QMenu) -> None:
        commands = self._window.survey_commands
        self.add(menu, "&Import Readings…", commands.import_file, "Ctrl+G", "surveys")
        self.add(menu, "&Paste Readings…", commands.import_clipboard)
        self.add(menu, "Export a &Blank Sheet…", commands.export_blank)
        menu.addSeparator()
        self.add(menu, "Renew the Survey's &List", commands.renew_listed)
        self.add(menu, "&Renew the Selection at This Age", partial(commands.record, "renewal"))
        self.add(menu, "Re&coat the Selection at This Age", partial(commands.record, "recoating"))
        self.add(menu, "Recoat &Everything at This Age", commands.recoat_all)

    def _review(self, menu: QMenu) -> None:
        window = self._window
        self.add(menu, "&Pin This Design", window.review.pin, "Ctrl+B", "pin").setIconText("Pin baseline")
        self.add(menu, "Pin Another &File…", window.review.pin_file)
        self.add(menu, "&Clear the Baseline", partial(window.workspace.pin, None))
        menu.addSeparator()
        self.add(menu, "&Size to a Goal", partial(window.studies.show_page, "Size"), "Ctrl+T", "size").setIconText(
            "Size"
        )
        self.add(menu, "Pr&esent", window.presenter.toggle, "F5", "present")
        self.add(menu, "&Report…", window.review.report, "Ctrl+R", "report")

    def show_baseline(self) -> None:
        self.actions["Clear the Baseline"].setEnabled(self._window.workspace.baseline is not None)

    def show_selection(self) -> None:
        for action in self._need_selection:
            action.setEnabled(bool(self._window.workspace.selection))

    def _view(self, menu: QMenu) -> None:
        window = self._window
        editors, studies = self._menu("&Editor", menu), self._menu("&Study", menu)
        for number, name in enumerate(window.editors.pages, 1):
            self.add(editors, name, partial(window.focus_editor, name), f"Ctrl+{number % 10}" if number <= 10 else "")
        for subject, pages in SUBJECTS.items():
            holder = studies.addMenu(subject) if len(pages) > 1 else studies
            for name in pages:
                holder.addAction(name, partial(window.studies.show_page, name))
        self.add(menu, "Wa&rnings", window.show_warnings)
        self.add(menu, "En&large the Study", window.studies.expand.toggle, "Ctrl+E")
        menu.addSeparator()
        canvas = window.drawing.canvas
        self.add(menu, "Zoom &In", partial(canvas.zoom, 1.4), Key.ZoomIn, "zoom-in")
        self.add(menu, "Zoom &Out", partial(canvas.zoom, 1 / 1.4), Key.ZoomOut, "zoom-out")
        self.add(menu, "&Whole Section", canvas.fit, "Ctrl+F", "fit")
        self.add(menu, "&Play the Years", window.age_bar.toggle_play, "F8", "play")
        menu.addSeparator()
        themes, group = self._menu("&Theme", menu), QActionGroup(window)
        for choice in theme.CHOICES:
            action = self.add(themes, choice, partial(_choose_theme, choice))
            action.setCheckable(True)
            action.setChecked(choice == theme.themes.choice)
            group.addAction(action)
        self.add(menu, "&Reset the Layout", window.reset_layout)

    def _help(self, menu: QMenu) -> None:
        show = self._window.show_manual
        self.add(menu, "A &First Study", partial(show, "First study"), Key.HelpContents, "help").setIconText("Help")
        self.add(menu, "A &Classroom Exercise", partial(show, "Classroom exercise"))
        self.add(menu, "&Using the Window", partial(show, "Using the window"))
        self.add(menu, "&Methods and Limits", partial(show, "Methods and limits"))
        menu.addSeparator()
        self.add(menu, "&About shipgui", self._about).setMenuRole(QAction.MenuRole.AboutRole)

    def _about(self) -> None:
        words = (
            "What corrosion does to a ship's midship section over its life.\n\n"
            "The rule formulas are editable presets. No classification society has approved this program."
        )
        message(self._window, f"shipgui {__version__}", words, QMessageBox.Icon.Information).exec()

    def _toolbar(self) -> QToolBar:
        bar = QToolBar("Toolbar", self._window, movable=False)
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
        bar.addAction(self.actions["A First Study"])
        self._window.addToolBar(bar)
        return bar


def _choose_theme(choice: str) -> None:
    QSettings().setValue("theme", choice)
    theme.themes.choose(choice)
