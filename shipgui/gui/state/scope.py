"""What a project holds, which decides the pages and editors that apply to it."""

from collections.abc import Callable

from shipgui.model.project import Project

Applies = Callable[[Project], bool]


def always(project: Project) -> bool:
    return True


def is_drawn(project: Project) -> bool:
    """A project that holds nothing yet is about to be drawn."""
    holds_another = project.girder or project.plate or project.profile_study.alone or project.buckling.panels
    return bool(project.section.panels) or not holds_another


def has_hull(project: Project) -> bool:
    return is_drawn(project) or project.girder is not None


def has_panels(project: Project) -> bool:
    """Stiffened panels, drawn or listed: the steel that can buckle and be gauged."""
    return is_drawn(project) or bool(project.buckling.panels)


def has_profiles(project: Project) -> bool:
    return is_drawn(project) or project.profile_study.alone is not None


def has_limit_state(project: Project) -> bool:
    return has_hull(project) or has_panels(project) or project.plate is not None


def is_surveyed(project: Project) -> bool:
    return bool(project.inspection.surveys or project.inspection.events)
