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
Answer = QMessageBox.StandardButton


def ask_open_path(parent: QWidget, title: str, filters: str) -> Path | None:
    chosen, _ = QFileDialog.getOpenFileName(parent, title, str(QSettings().value("folder", "")), filters)
    return _remembered(chosen)


def ask_save_path(parent: QWidget, title: str, name: str, filters: dict[str, str]) -> Path | None:
    """`filters` maps each suffix to its words. A name typed without a suffix gets the chosen kind's."""
    dialog = QFileDialog(parent, title, str(QSettings().value("folder", "")))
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


def _remembered(chosen: str) -> Path | None:
    if chosen:
        QSettings().setValue("folder", str(Path(chosen).parent))
    return Path(chosen) if chosen else None
