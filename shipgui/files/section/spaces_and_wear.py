"""The blocks of a section table that hold its spaces, its zones and their wear: both reading and writing."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

import msgspec

from shipgui.files.section.blocks import Block, BlockRow, Given
from shipgui.files.tables.cells import text_of
from shipgui.files.tables.columns import Column, key_of
from shipgui.files.tables.csv_out import Value
from shipgui.model.core.errors import InputError, at, quoted
from shipgui.model.core.record import Record, fields_of
from shipgui.model.project import Project
from shipgui.model.section.spaces import Space
from shipgui.model.wear import MODELS, WearModel
from shipgui.model.wear.table import WearRow, WearTable
from shipgui.model.wear.zones import Zone

R = TypeVar("R", bound=Record)

SPACES = Block(
    "Spaces", {"name": Column("space"), "kind": Column("kind"), "y_m": Column("y", "m"), "z_m": Column("z", "m")}
)
ZONES = Block(
    "Zones",
    {
        "name": Column("zone"),
        "coating_life_years": Column("coating life", "yr"),
        "coating_cov": Column("coating COV"),
        "coating_distribution": Column("coating distribution"),
        "addition_mm": Column("addition", "mm"),
    },
)
# A model's inputs go under their keys in the project file, which end in their units.
_MODEL_KEYS = [name for model in MODELS for name in model.__struct_fields__ if name != "rows"]
_MODEL_KEYS += WearRow.__struct_fields__
_WHOSE = {"zone": Column("wear of zone"), "model": Column("model"), "thins": Column("thins")}
WEAR = Block("Wear models", _WHOSE | {name: Column(name) for name in _MODEL_KEYS})
BLOCKS = (SPACES, ZONES, WEAR)
_THINS = {"wear": "plates and webs", "flange_wear": "flanges"}
_MODELS = {str(model.__struct_config__.tag): model for model in MODELS}


def block_rows(project: Project) -> dict[str, list[list[Value]]]:
    """Each block that has any rows, under its title, with its header first."""
    zones = project.corrosion.zones
    entries = {
        SPACES: [msgspec.structs.asdict(space) for space in project.section.spaces],
        ZONES: [msgspec.structs.asdict(zone) for zone in zones],
        WEAR: [entry for zone in zones for entry in _wear_entries(zone)],
    }
    written: dict[str, list[list[Value]]] = {}
    for block, rows in entries.items():
        names = [name for name in block.columns if any(name in row for row in rows)]
        if rows:
            written[block.title] = [[block.columns[name].header for name in names]]
            written[block.title] += [[row.get(name) for name in names] for row in rows]
    return written


def _wear_entries(zone: Zone) -> Iterator[dict[str, Any]]:
    """One for each of the zone's models; a user's own table takes one for each of its rows."""
    for name, thins in _THINS.items():
        if model := getattr(zone, name):
            inputs = msgspec.to_builtins(model)
            for row in inputs.pop("rows", [{}]):
                yield {"zone": zone.name, "thins": thins, **inputs, **row}


def spaces_in(rows: Sequence[BlockRow]) -> tuple[Space, ...]:
    return tuple(_records(Space, SPACES, rows))


def zones_in(rows: Sequence[BlockRow]) -> tuple[list[Zone], set[str]]:
    """The zones of both blocks, and the names of those whose wear is given."""
    zones: dict[str, Zone] = {}
    for zone in _records(Zone, ZONES, rows):
        if zones.setdefault(zone.name, zone) is not zone:
            raise InputError(f"two zones are named {quoted(zone.name)}")
    spellings = {name.casefold(): name for name in zones}
    by_model: dict[tuple[str, str], list[BlockRow]] = defaultdict(list)
    for row in rows:
        if row.block is WEAR:
            with at(row.place):
                name = _text(row, "zone")
                if name not in zones:
                    name = spellings.setdefault(name.casefold(), name)
                by_model[name, _thinned(row)].append(row)
    for (name, thinned), of_model in by_model.items():
        zones[name] = zones.get(name, Zone(name=name)).but(**{thinned: _model(of_model)})
    return list(zones.values()), {name for name, thinned in by_model if thinned == "wear"}


def _text(row: BlockRow, name: str) -> str:
    if name not in row.given:
        raise InputError(f"{row.block.columns[name].title} is empty")
    return text_of(row.given[name].cell)


def _thinned(row: BlockRow) -> str:
    """Which of the zone's two models the row gives."""
    if "thins" not in row.given:
        return "wear"
    for name, words in _THINS.items():
        if key_of(words) == key_of(_text(row, "thins")):
            return name
    raise InputError(f"thins must be {' or '.join(map(quoted, _THINS.values()))}, not {quoted(_text(row, 'thins'))}")


def _model(rows: Sequence[BlockRow]) -> WearModel:
    """The one model that these rows give."""
    first = rows[0]
    table_rows: list[WearRow] = []
    for row in rows:
        with at(row.place):
            model = _MODELS.get(_text(row, "model").casefold())
            if model is None:
                raise InputError(f"model must be one of {', '.join(_MODELS)}, not {quoted(_text(row, 'model'))}")
            if row is not first and not (model is WearTable and table_rows):
                raise InputError(f"the wear of zone {quoted(_text(row, 'zone'))} is given twice")
            known = {*_WHOSE, *model.__struct_fields__, *(WearRow.__struct_fields__ if model is WearTable else ())}
            if unknown := [name for name in row.given if name not in known]:
                raise InputError(f"the model {quoted(_text(row, 'model'))} has no {unknown[0]}")
            if model is WearTable:
                table_rows.append(_record(WearRow, WEAR, row.given))
    assert model
    with at(first.place):
        if table_rows:
            return _record(model, WEAR, first.given, rows=tuple(table_rows))
        return _record(model, WEAR, first.given)


def _records(record: type[R], block: Block, rows: Sequence[BlockRow]) -> Iterator[R]:
    for row in rows:
        if row.block is block:
            with at(row.place):
                made = _record(record, block, row.given)
            yield made


def _record(record: type[R], block: Block, given: Mapping[str, Given], **values: Any) -> R:
    """The record of the cells that are its fields. An empty cell leaves the default."""
    for name in _required(record):
        if name not in given:
            raise InputError(f"{block.columns[name].title} is empty")
    for name, field in fields_of(record).items():
        if name in given:
            values[name] = given[name].as_input(field, block.columns[name].unit)
    return record(**values)


def _required(record: type[Record]) -> list[str]:
    return [field.name for field in msgspec.structs.fields(record) if field.required]
