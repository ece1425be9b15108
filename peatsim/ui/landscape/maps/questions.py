"""A user's maps: the reader's questions, the user's corrections, and what was read."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.maps.covers import CoverQuestions
from peatsim.land.maps.inputs import LAYERS, MapNumbers, MapOptions, lacking
from peatsim.land.maps.known_legends import KNOWN_LEGENDS
from peatsim.land.maps.preview import LayerPreview, preview_layer
from peatsim.reading.tables import Question, Questions
from peatsim.scenario import LandUse
from peatsim.scenario.validation import inputs
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.display import show_table
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.maps.source import MapSource
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.slow_work import last_made
from peatsim.ui.memory import keep, kept, mirror
from peatsim.ui.table_reader import show_question
from peatsim.ui.text import show_error, show_notices

_NUMBER_WITH = {"elevation": "drainage_base_m", "later_cover": "years_between"}
_CORRECTIONS = {
    "polygons": N_("Use only some polygons, such as Status=Estate"),
    "attribute": N_("Attribute that holds the class"),
    "crs": N_("Projection (EPSG code)"),
    "no_data": N_("Value of empty cells"),
}


def _previews(source: MapSource) -> dict[str, LayerPreview]:
    """By key of ``LAYERS``, for those that have values to show."""
    layers = (key for key in LAYERS if key in source.files)
    made = ((key, preview_layer(source.files[key], key, source.options)) for key in layers)
    return last_made(
        "previews", source, lambda: {key: one for key, one in made if one and len(one.rows)}
    )


def _correct(place: Place, change: Callable[[Any], Any]) -> None:
    place.source = replace(place.source, options=change(place.source.options))


def _set(place: Place, option: str, value: object) -> None:
    _correct(place, lambda options: replace(options, **{option: value}))


def _number(place: Place, key: str, **look: Any) -> None:
    value = getattr(place.source.options, key)
    input_widget(inputs(MapNumbers)[key], f"maps:{key}", value, partial(_set, place, key), **look)


def _choice(place: Place, option: str, label: str, names: dict[str, str], empty: str) -> None:
    """``names`` is by key. ``empty`` is what no choice is called."""
    value, apply = getattr(place.source.options, option), partial(_set, place, option)
    select_box(label, f"maps:{option}", {None: empty} | names, value, apply)


def _typed(place: Place, option: str, layer: str, label: str, **look: Any) -> None:
    def apply(text: str) -> None:
        given = {**getattr(place.source.options, option), layer: text.strip()}
        _set(place, option, {key: value for key, value in given.items() if value})

    value = getattr(place.source.options, option).get(layer, "")
    st.text_input(label, **mirror(f"maps:{label}:{layer}", value, apply), **look)


def _corrections(place: Place) -> None:
    _number(place, "cell_size_m", placeholder=_("Automatic"))
    legends = {key: legend.name for key, legend in KNOWN_LEGENDS.items()}
    _choice(place, "known_legend", _("Which public map the cover is"), legends, _("Automatic"))
    labels = {key: _(name) for key, name in LAYERS.items() if key in place.source.files}
    layer = kept("maps:layer") if kept("maps:layer") in labels else next(iter(labels), "")
    select_box(_("Map"), "maps:layer", labels, layer, partial(keep, "maps:layer"))
    for option, wording in _CORRECTIONS.items() if layer else ():
        _typed(place, option, layer, _(wording), placeholder=_("Automatic"))
    # These were given unasked.
    own: tuple[str, ...] = ("drainage_base_m", "all_land_use", "polygons", "extend_probes")
    own += () if "peat" in place.source.files else ("all_thickness",)
    unasked = MapOptions(**{name: getattr(place.source.options, name) for name in own})
    st.button(_("Ask the questions again"), on_click=_correct, args=[place, lambda old: unasked])


def map_answers(place: Place) -> None:
    """What can stand in for a map, and what goes with one."""
    source = place.source
    if "cover" not in source.files:
        uses = {use.value: use.label for use in LandUse}
        _choice(place, "all_land_use", _("One land use for all the land"), uses, _("Not chosen"))
    if (peat := _previews(source).get("peat")) and peat.is_of_probes:
        extend = partial(_set, place, "extend_probes")
        st.checkbox(
            _("Extend beyond the outermost probes"),
            help=_("Land beyond them takes the nearest probe's thickness, which is a guess."),
            **mirror("maps:extend_probes", source.options.extend_probes, extend),
        )
    else:
        shown = mirror(
            "maps:all_thickness",
            str(source.options.all_thickness or ""),
            lambda text: _set(place, "all_thickness", text.strip() or None),
        )
        st.text_input(_("One thickness for all the peat"), placeholder=_("Such as 3 m"), **shown)
    for layer in source.files:
        if layer in _NUMBER_WITH:
            _number(place, _NUMBER_WITH[layer])
    with st.expander(_("Correct the reading"), key="correct_maps", type="compact"):
        _corrections(place)


def _ask(place: Place, question: Question) -> None:
    name = f"maps:{hash(tuple(tuple(files.items()) for files in place.source.files.values()))}"
    if isinstance(question, CoverQuestions):
        show_question(question.asked, name, partial(_correct, place))
        for key in question.legends:
            label = _("This map is {name}").format(name=KNOWN_LEGENDS[key].name)
            st.button(label, on_click=partial(_set, place, "known_legend", key))
    else:
        show_question(question, name, partial(_correct, place))
    if isinstance(question, Questions):
        st.caption(_("Or add a legend, which is a table of the codes."))
    elif (first := next(iter(question.choices), None)) and first.option == "crs":
        _typed(place, "crs", str(first.key), _("Or its EPSG code"), width=230)


def check_maps(place: Place) -> bool:
    """Ask about the maps, or show what was read. Returns whether they could be read."""
    source, land = place.source, None
    needed = lacking(source.files, source.options).values()
    with st.container():
        if needed:
            st.info(" ".join(map(_, needed)), icon=":material/upload:")
        try:
            land = None if needed else place.real_land()
        except Question as question:
            _ask(place, question)
        except InputError as problem:
            show_error(str(problem))
    with st.container(key="map_reading", gap="xsmall"):
        if land:
            st.markdown(f"**{_('Check what was read. The answer rests on it.')}**")
            show_notices(land.cautions)
        previews = _previews(source)
        tabs = st.tabs([_(LAYERS[key]) for key in previews]) if previews else ()
        for tab, preview in zip(tabs, previews.values(), strict=True):
            with tab:
                show_table(preview.with_roles(land), height="content", row_height=26)
        if land:
            st.expander(_("How the maps were read")).text("\n".join(land.readings))
    return bool(land)
