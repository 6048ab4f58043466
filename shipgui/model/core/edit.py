"""Read and change a value deep inside a frozen record."""

from collections.abc import Mapping
from typing import Any, TypeVar

from shipgui.model.core.record import Record

Path = tuple[str | int, ...]
R = TypeVar("R", bound=Record)


def value_at(root: Any, path: Path) -> Any:
    for step in path:
        root = root[step] if isinstance(step, int) else getattr(root, step)
    return root


def exists(root: Record, path: Path) -> bool:
    try:
        return value_at(root, path) is not None
    except (AttributeError, IndexError, TypeError):
        return False


def changed(root: R, changes: Mapping[Path, Any]) -> R:
    """A copy with all the changes made at once, so that only the end state has to be valid."""
    result: R = _changed(root, changes)
    return result


def _changed(node: Any, changes: Mapping[Path, Any]) -> Any:
    if () in changes or not changes:
        return changes.get((), node)
    children = changed_children(node, changes)
    if isinstance(node, tuple):
        return tuple(children.get(index, item) for index, item in enumerate(node))
    return node.edited(children)


def changed_children(node: Any, changes: Mapping[Path, Any]) -> dict[Any, Any]:
    branches: dict[Any, dict[Path, Any]] = {}
    for path, value in changes.items():
        branches.setdefault(path[0], {})[path[1:]] = value
    return {step: _changed(value_at(node, (step,)), branch) for step, branch in branches.items()}
