"""The examples that ship with the program."""

from importlib.resources import files

from shipgui.files import project_file
from shipgui.model.core.errors import InputError, quoted
from shipgui.model.project import Project

PREFIX = "example:"
FIRST_SCREEN = "double-hull-tanker"
_PAPERS = {
    "box-": "Box girder (Chowdhury 2007)",
    "bulb-": "Bulb flat (Chowdhury 2006)",
    "tanker-": "Tankers (Guo 2010)",
    "maintained-": "Plate (Guedes Soares and Garbatov 1999)",
    "bulk-carrier-": "Bulk carrier (Khaing and Jin 2007)",
}
_FOLDER = files("shipgui.resources") / "examples"


def names() -> list[str]:
    """Every example's name, without the prefix, in alphabetical order."""
    found = (entry.name for entry in _FOLDER.iterdir())
    return sorted(name.removesuffix(project_file.SUFFIX) for name in found if name.endswith(project_file.SUFFIX))


def by_subject() -> dict[str, list[str]]:
    """Our own ships first, under no title; then each paper's examples."""
    found: dict[str, list[str]] = {"": [], **{title: [] for title in _PAPERS.values()}}
    for name in names():
        paper = next((title for start, title in _PAPERS.items() if name.startswith(start)), "")
        found[paper].append(name)
    return found


def load(name: str) -> Project:
    """The example of this name, given without the prefix."""
    return project_file.loads(_text(name))


def title(name: str) -> str:
    """The project's name, without reading the rest."""
    return project_file.loads("\n".join(_text(name).splitlines()[:2])).name


def is_box_girder(project: Project) -> bool:
    """Whether it is one of the examples of Chowdhury 2007, going by its name."""
    return any(project.name == title(name) for name in names() if name.startswith("box-"))


def _text(name: str) -> str:
    """The text of the example's project file."""
    if name not in names():
        raise InputError(f"{PREFIX}{name}: there is no example {quoted(name)}; `shipgui examples` lists them")
    return (_FOLDER / f"{name}{project_file.SUFFIX}").read_text("utf-8")
