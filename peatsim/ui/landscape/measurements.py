"""A user's wells and cores on the Landscape page: their boxes, and what they give the land."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from peatsim.field.opening import as_one_file
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.tables import MAX_FILE_BYTES
from peatsim.ui.field_data import cores, dipwells
from peatsim.ui.keeping.values import own_copy
from peatsim.ui.landscape.field_files import Measured, Readers, cores_reader
from peatsim.ui.landscape.maps.state import MapState
from peatsim.ui.landscape.state import ARRIVAL, LandscapeState
from peatsim.ui.memory import forget, keep, kept, remembered
from peatsim.ui.opening_boxes import files_box
from peatsim.ui.state import localized
from peatsim.ui.table_reader import TableReader, show_problem, show_reading, upload_box
from peatsim.ui.text import escaped, show_notices

_BOX = "landscape:measurements"
_MAP_TAB = 1


def _readers(state: LandscapeState) -> Readers:
    return state.readers if isinstance(state, MapState) else Readers(None, cores_reader())


def _is_held_back(state: LandscapeState) -> bool:
    """Whether the readers hold the files of a drop that is not in use yet."""
    return isinstance(state, MapState) and state.dropped is not None


def _on_field_data(key: str) -> TableReader[Any]:
    return dipwells.well_reader() if key == "depths" else cores.core_reader()


def _show_depths_on_the_map() -> None:
    keep("view:maps", _MAP_TAB)
    keep("maps:topic", "depth")


def _take(key: str, reader: TableReader[Measured]) -> None:
    """The file that Field data has read, with the user's answers about it."""
    if attempt := _on_field_data(key).accepted:
        reader.open(attempt.name, attempt.data)
        reader.set_options(**vars(attempt.options))


def show_problems(state: LandscapeState, *, can_cancel: bool = True) -> None:
    """Ask about the wells and cores that cannot be read."""
    for key, reader in _readers(state)._asdict().items():
        if reader:
            more_answers = partial(dipwells.length_boxes, reader) if key == "depths" else None
            show_problem(reader, more_answers, can_cancel=can_cancel)


def settle(state: LandscapeState) -> None:
    """Put the wells and cores that can be read in use, and ask about those that cannot."""
    readers, arrival = _readers(state)._asdict(), kept(ARRIVAL)
    forget(ARRIVAL)
    if reader := readers.get(arrival):
        _take(arrival, reader)
        keep(_BOX, True)
    if _is_held_back(state):
        return
    for key, reader in readers.items():
        if attempt := reader and reader.accepted:
            had = getattr(state.draft.measurements, key)
            state.measure(**{key: None if attempt.problem else attempt.result.found})
            if key == "depths" and had is None and not attempt.problem:
                _show_depths_on_the_map()
    show_problems(state)


def receive(state: MapState, role: str, files: Mapping[str, bytes]) -> None:
    """Files of a drop, to wait with the rest of it. ``role`` is a key of ``FIELD_ROLES``."""
    file = None if role == "well_places" else as_one_file(files)
    state.dropped = state.dropped or own_copy(state.draft.field_files)
    if file is None:
        state.dropped.places = files
    elif reader := state.readers.depths if role == "wells" else state.readers.peat:
        reader.open(*file)
    keep(_BOX, True)


def _file_line(text: str, key: str, remove: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(escaped(text), width="stretch")
        st.button(_("Remove"), f"measurements:remove:{key}", on_click=remove, type="tertiary")


def _forget_places(state: MapState) -> None:
    state.field_files.places = {}


def _source(state: LandscapeState, key: str, reader: TableReader[Measured], in_use: str) -> None:
    """Under a box: what is in use, with a way to remove it, or else the way from Field data."""

    def remove() -> None:
        reader.clear()
        if key == "depths" and isinstance(state, MapState):
            _forget_places(state)
        if not _is_held_back(state):
            state.measure(**{key: None})

    attempt = reader.accepted or reader.latest
    if attempt or in_use:
        name = attempt.name if attempt else _("Saved with the study")
        use = in_use if in_use and not _is_held_back(state) else _("not in use yet")
        _file_line(f"{name}: {use}", key, remove)
    elif there := _on_field_data(key).accepted:
        st.button(
            escaped(_("Take {name} from Field data").format(name=there.name)),
            f"measurements:take:{key}",
            icon=":material/straighten:",
            type="tertiary",
            on_click=localized(partial(_take, key, reader)),
        )


def _wells_boxes(state: MapState, reader: TableReader[Measured]) -> None:
    places, depths, in_use = state.field_files.places, state.draft.measurements.depths, ""
    if depths:
        in_use = _("sets the depth of {area} ha").format(
            area=number(depths.groups["area_ha"].sum())
        )
    with st.container(gap="xxsmall", key="well_readings"):
        hint = _("Water levels in any form that Field data reads, with or without coordinates.")
        upload_box(reader, f"**{_('Dipwell readings')}**", help=hint)
        _source(state, "depths", reader, in_use)
    with st.container(gap="xxsmall", key="well_places"):
        label = _("The wells' places, if in another file")
        hint = _("A table of coordinates or a file of points, which names each well.")
        files_box(
            label, "well_places", partial(receive, state, "well_places"), MAX_FILE_BYTES, help=hint
        )
        if places:
            _file_line(", ".join(places), "places", partial(_forget_places, state))
    if (read := reader.result) and read.record:
        dipwells.level_settings(reader, read.record)


def _cores_box(state: LandscapeState, reader: TableReader[Measured]) -> None:
    peat, in_use = state.draft.measurements.peat, ""
    if peat:
        in_use = _("{density} t/m³ and {carbon}% carbon").format(
            density=number(peat.bulk_density_t_m3, 3), carbon=number(peat.carbon_pct, 1)
        )
    with st.container(gap="xxsmall", key="landscape_cores"):
        hint = _("Their mean density and carbon hold for every stratum that gives none.")
        upload_box(reader, f"**{_('Peat cores')}**", help=hint)
        _source(state, "peat", reader, in_use)
        show_notices(peat.notices if peat else ())


def in_use_sentence(state: LandscapeState) -> str:
    depths, peat = state.draft.measurements.depths, state.draft.measurements.peat
    if depths and depths.groups["area_ha"].any():
        return _("With your wells and cores.") if peat else _("With your wells.")
    return _("With your cores.") if peat else ""


def boxes(state: LandscapeState) -> None:
    readers = _readers(state)
    label = _("Use your wells and cores") if readers.depths else _("Use your cores")
    box = st.expander(label, icon=":material/straighten:", **remembered(_BOX, False))
    if box.open:
        with box:
            if readers.depths and isinstance(state, MapState):
                _wells_boxes(state, readers.depths)
            _cores_box(state, readers.peat)


def show_readings_of_files(state: LandscapeState) -> None:
    """How each file was read, with the ways to correct that."""
    labels = _("How the wells were read"), _("How the cores were read")
    for reader, label in zip(_readers(state), labels, strict=True):
        if reader and reader.accepted and not reader.accepted.problem:
            show_reading(reader, label)
