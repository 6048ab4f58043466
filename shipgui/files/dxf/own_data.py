"""What our own drawings carry unseen: each member's record on its entity, and the ship's in the document."""

import contextlib
import json
import textwrap
from collections.abc import Iterable
from typing import Any

APPLICATION = "SHIPGUI"
MIRRORED = "-MIRRORED"  # ends the names of the layers that hold a half section's mirror image
Data = dict[str, Any]


def attach(entity: Any, data: Data) -> None:
    entity.set_xdata(APPLICATION, [(1000, part) for part in _packed(data)])


def attached(entity: Any) -> Data:
    """Empty if there is none that can be read."""
    return _unpacked(entity.get_xdata(APPLICATION)) if entity.has_xdata(APPLICATION) else {}


def store(document: Any, data: Data) -> None:
    """In a record of the document's own, which outlives any entity and has no limit of size."""
    document.rootdict.add_xrecord(APPLICATION).reset([(1, part) for part in _packed(data)])


def stored(document: Any) -> Data:
    return _unpacked(getattr(document.rootdict.get(APPLICATION), "tags", ()))


def _packed(data: Data) -> list[str]:
    """In hexadecimal, as a DXF string is short and trims and escapes what it holds."""
    return textwrap.wrap(json.dumps(data).encode().hex(), 250)


def _unpacked(tags: Iterable[Any]) -> Data:
    with contextlib.suppress(ValueError, TypeError, RecursionError):
        return dict(json.loads(bytes.fromhex("".join(tag.value for tag in tags))))
    return {}
