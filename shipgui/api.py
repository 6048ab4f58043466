"""The functions that scripts call."""

import os
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from shipgui.engine import assessment as engine
from shipgui.engine.core.arrays import Array
from shipgui.engine.results import Result, result_of
from shipgui.files import project_file, sources
from shipgui.model.core.errors import AnalysisError, InputError
from shipgui.model.project import Project

MOST_AGES = 2000
OLDEST_YEARS = 200


def load(source: str | os.PathLike[str]) -> Project:
    """Read a project file, a section table, a DXF drawing or `example:NAME`."""
    return sources.load(os.fspath(source))


def save(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project file. If that fails, a file that was there is left whole."""
    sources.check_project_name(os.fspath(path))
    project_file.save(project, Path(path))


def change(project: Project, *where: str | int, to: Any) -> Project:
    """A copy with one input changed. `where` is its keys in the project file; an entry of a list goes by name."""
    return project_file.with_value(project, where, to)


def assess(project: Project, ages: Iterable[float] | None = None) -> Result:
    """Assess the project at these ages, or at every year of its service life."""
    return assess_in_full(project, ages)[1]


def assess_in_full(project: Project, ages: Iterable[float] | None) -> tuple[engine.Assessment, Result]:
    wanted = np.arange(project.ship.service_life_years + 1.0) if ages is None else checked_ages(ages)
    assessment = engine.full_assessment(project, wanted)
    result = result_of(assessment, wanted)
    if not result.series:
        raise AnalysisError(assessment.obstacle)
    return assessment, result


def checked_ages(ages: Iterable[float]) -> Array:
    try:
        wanted: Array = np.array([float(age) for age in islice(ages, MOST_AGES + 1)]) + 0.0
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("ages must be a list of numbers") from None
    if not 1 <= len(wanted) <= MOST_AGES:
        raise InputError(f"give 1 to {MOST_AGES} ages")
    for age in wanted:
        if not 0 <= age <= OLDEST_YEARS:
            raise InputError(f"an age must be 0 to {OLDEST_YEARS} years, not {age:g}")
    return wanted
