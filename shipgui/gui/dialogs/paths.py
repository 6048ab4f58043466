"""Asking for a file to open or to save, starting in the folder last used."""

from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from shipgui.files import project_file, sources
from shipgui.gui.widgets.basics import message

DRAWINGS = "Drawings (*.dxf)"
PROJECTS = "shipgui projects (*.ship)"
TABLES = f"Section tables ({' '.join(f'*{suffix}' for suffix in sources.TABLE_SUFFIXES)})"
TABLE_FILES = TABLES.replace("Section tables", "Tables")
_PATTERNS = " ".join(f"*{suffix}" for suffix in (project_file.SUFFIX, *sources.TABLE_SUFFIXES, ".dxf"))
ALL_SOURCES = f"All that shipgui reads ({_PATTERNS});;{PROJECTS};;{TABLES};;{DRAWINGS}"
_WORK_FOLDER = "folder"
Answer = QMessageBox.StandardButton


def ask_open_path(parent: QWidget, title: str, filters: str, setting: str = _WORK_FOLDER) -> Path | None:
    """A file that is not kept with the user's work has its folder remembered under a `setting` of its own."""
    start = QSettings().value(setting, QSettings().value(_WORK_FOLDER, ""))
    chosen, _ = QFileDialog.getOpenFileName(parent, title, str(start), filters)
    return _remembered(chosen, setting)


def ask_save_path(parent: QWidget, title: str, name: str, filters: dict[str, str]) -> Path | None:
    """`filters` maps each suffix to its words. A name typed without a suffix gets the chosen kind's."""
    dialog = QFileDialog(parent, title, str(QSettings().value(_WORK_FOLDER, "")))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    kinds = {f"{words} (*{suffix})": suffix for suffix, words in filters.items()}
    dialog.setNameFilters(list(kinds))
    dialog.setDefaultSuffix(next(iter(filters)))
    dialog.filterSelected.connect(lambda kind: dialog.setDefaultSuffix(kinds[kind]))
    dialog.selectFile("".join(" " if letter in '\\/:*?"<>|.' else letter for letter in name[:100]).strip())
    path = _remembered(dialog.selectedFiles()[0]) if dialog.exec() else None
    suffix = kinds.get(dialog.selectedNameFilter(), next(iter(filters)))
    dialog.deleteLater()
    if path is None or path.suffix.lower() in filters:
        return path
    path = path.with_name(path.name + suffix)  # the dialog took the end of "Hull 1.5" for a suffix
    if not path.exists():
        return path
    box = message(parent, f"{path.name} exists.", "Do you want to replace it?")
    box.setStandardButtons(Answer.Yes | Answer.No)
    return path if box.exec() == Answer.Yes else None


def _remembered(chosen: str, setting: str = _WORK_FOLDER) -> Path | None:
    if chosen:
        QSettings().setValue(setting, str(Path(chosen).parent))
    return Path(chosen) if chosen else None
