"""What was read from each layer, and the picking of polygons."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from peatsim.i18n import _, current_language
from peatsim.land.maps.inputs import LAYERS, MapOptions
from peatsim.land.maps.preview import LayerPreview, preview_layer
from peatsim.land.maps.strata_map import StrataMap
from peatsim.reading.tables import RowFilter
from peatsim.ui.display import show_table
from peatsim.ui.landscape.maps.source import MapSource
from peatsim.ui.memory import keep, kept, mirror

Correct = Callable[[Callable[[MapOptions], MapOptions]], None]
_PREVIEWS = "maps_previews"


def previews_of(source: MapSource) -> dict[str, LayerPreview]:
    """By key of ``LAYERS``, for those that can be opened. They are made once for a source."""
    basis = source, current_language()
    if st.session_state.get(_PREVIEWS, [None])[0] != basis:
        layers = (key for key in LAYERS if key in source.files)
        made = {key: preview_layer(source.files[key], key, source.options) for key in layers}
        st.session_state[_PREVIEWS] = basis, made
    return {key: preview for key, preview in st.session_state[_PREVIEWS][1].items() if preview}


def show_previews(source: MapSource, land: StrataMap | None) -> None:
    """Each layer's codes or first rows. ``land`` says what each was read as, once it is read."""
    if not (previews := previews_of(source)):
        return
    tabs = st.tabs([_(LAYERS[key]) for key in previews])
    for tab, preview in zip(tabs, previews.values(), strict=True):
        with tab:
            if len(rows := preview.with_roles(land)):
                show_table(rows, height="content", row_height=26)
            else:
                st.caption(_("There are no values to show."))


def _pattern(value: str) -> str:
    """In a filter, "|" parts two values."""
    return value.replace("|", "*")


def polygon_picker(source: MapSource, key: str, correct: Correct) -> None:
    """For a layer whose polygons differ in an attribute. Otherwise nothing."""
    preview = previews_of(source).get(key)
    if preview is None or not preview.values:
        return
    given, name = source.options.polygons.get(key), f"maps:pick_by:{key}"
    rule = RowFilter.parse(given) if given else None
    header = rule.header if rule else kept(name)
    header = header if header in preview.values else next(iter(preview.values))
    patterns = rule.value.split("|") if rule and rule.header == header else []

    def pick(values: list[str]) -> None:
        picks = {layer: text for layer, text in source.options.polygons.items() if layer != key}
        if values:
            picks[key] = str(RowFilter(header, "=", "|".join(map(_pattern, values))))
        correct(lambda options: replace(options, polygons=picks))

    def pick_by(other: str) -> None:
        keep(name, other)
        if rule:
            pick([])

    label = f"{_(LAYERS[key])}: {_('Use only some polygons')}"
    with st.expander(label, key=f"map_pick_{key}", type="compact"):
        st.selectbox(_("Attribute"), list(preview.values), **mirror(name, header, pick_by))
        chosen = [value for value in preview.values[header] if _pattern(value) in patterns]
        shown = mirror(f"maps:picked:{key}:{header}", chosen, pick)
        st.multiselect(_("Values to keep"), preview.values[header], placeholder=_("All"), **shown)
