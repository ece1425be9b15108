"""The boxes for a user's maps, and the reader's questions about them."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.maps.covers import CoverQuestions
from peatsim.land.maps.inputs import LAYERS, LEGENDS, MapNumbers, MapOptions, lacking
from peatsim.land.maps.known_legends import KNOWN_LEGENDS
from peatsim.reading.geodata.files import MAX_MAP_BYTES
from peatsim.reading.tables import MAX_FILE_BYTES, Question, Questions
from peatsim.scenario import LandUse
from peatsim.scenario.validation import inputs
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape import measurements
from peatsim.ui.landscape.all_files import all_files_box
from peatsim.ui.landscape.maps.layer_previews import polygon_picker, previews_of, show_previews
from peatsim.ui.landscape.maps.source import MapSource, outcome_of
from peatsim.ui.landscape.maps.state import MapState, dome_draft
from peatsim.ui.memory import keep, kept, mirror, remembered
from peatsim.ui.opening_boxes import files_box
from peatsim.ui.state import localized
from peatsim.ui.table_reader import show_question
from peatsim.ui.text import escaped, show_error, show_notices

_QUESTIONS = {"cover": N_("What covers the land?"), "peat": N_("How thick is the peat?")}
_STILL_NEEDED = {
    "cover": N_("Land cover map, or one land use"),
    "peat": N_("Peat map, or one thickness"),
    "boundary": N_("Boundary"),
}
_HELP = {
    "cover": N_(
        "A land cover map. Indonesia's national map, ESA WorldCover, MapBiomas Indonesia and "
        "Dynamic World need no legend."
    ),
    "peat": N_("A map of the peat's thickness or of its extent, or a file of probe points."),
    "cover_legend": N_("A table with a column of codes and a column of names."),
    "peat_legend": N_("A table with a column of codes and a column of thicknesses."),
    "boundary": N_("Only the land within it is counted."),
    "elevation": N_("In metres. It shows when the land floods."),
    "zones": N_("Villages or concessions, to sum by and to name on the map."),
    "later_cover": N_("The changes between the two cover maps become the baseline."),
}
_NUMBER_BELOW = {"elevation": "drainage_base_m", "later_cover": "years_between"}
_CORRECTIONS = {
    "attribute": N_("Attribute that holds the class"),
    "crs": N_("Projection (EPSG code)"),
    "no_data": N_("Value of empty cells"),
}
_CHECKED = "maps:checked"


def _set(state: MapState, option: str, value: object) -> None:
    state.correct(lambda options: replace(options, **{option: value}))


def _number(state: MapState, key: str, **look: Any) -> None:
    value = getattr(state.wanted.options, key)
    input_widget(inputs(MapNumbers)[key], f"maps:{key}", value, partial(_set, state, key), **look)


def _choice(state: MapState, option: str, label: str, names: dict[str, str], empty: str) -> None:
    """``names`` is by key. ``empty`` is what no choice is called."""
    value, apply = getattr(state.wanted.options, option), partial(_set, state, option)
    select_box(label, f"maps:{option}", {None: empty} | names, value, apply)


def _one_thickness(state: MapState, place: str, label: str, **look: Any) -> None:
    def apply(text: str) -> None:
        _set(state, "all_thickness", text.strip() or None)

    value = str(state.wanted.options.all_thickness or "")
    shown = mirror(f"maps:all_thickness:{place}", value, apply)
    st.text_input(label, placeholder=_("Such as 3 m"), **shown, **look)


def _box(state: MapState, key: str) -> None:
    label = f"**{_(_QUESTIONS[key])}**" if key in _QUESTIONS else _({**LAYERS, **LEGENDS}[key])
    most_bytes = MAX_MAP_BYTES if key in LAYERS else MAX_FILE_BYTES
    with st.container(gap="xxsmall", key=f"map_box_{key}"):
        receive = partial(state.receive, key)
        files_box(label, f"map_file_{key}", receive, most_bytes, help=escaped(_(_HELP[key])))
        if files := state.wanted.files.get(key):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.caption(f":material/check: {escaped(', '.join(files))}", width="stretch")
                remove = partial(receive, {})
                st.button(_("Remove"), f"maps:remove:{key}", on_click=remove, type="tertiary")
            if key in _NUMBER_BELOW:
                _number(state, _NUMBER_BELOW[key])
            polygon_picker(state.wanted, key, state.correct)


def _typed(state: MapState, option: str, layer: str, label: str, **look: Any) -> None:
    def apply(text: str) -> None:
        given = {**getattr(state.wanted.options, option), layer: text.strip()}
        answers = {key: value for key, value in given.items() if value}
        state.correct(lambda options: replace(options, **{option: answers}))

    value = getattr(state.wanted.options, option).get(layer, "")
    shown = mirror(f"maps:{label}:{layer}", value, apply)
    st.text_input(label, **shown, **look)


def _corrections(state: MapState) -> None:
    _number(state, "cell_size_m", placeholder=_("Automatic"))
    legends = {key: legend.name for key, legend in KNOWN_LEGENDS.items()}
    _choice(state, "known_legend", _("Which public map the cover is"), legends, _("Automatic"))
    label = {key: _(name) for key, name in LAYERS.items()}.__getitem__
    st.selectbox(_("Map"), list(LAYERS), format_func=label, **remembered("maps:layer", "cover"))
    for option, wording in _CORRECTIONS.items():
        _typed(state, option, kept("maps:layer", "cover"), _(wording), placeholder=_("Automatic"))
    # These were entered in the boxes, and not in answer to a question.
    own: tuple[str, ...] = ("drainage_base_m", "all_land_use", "polygons", "extend_probes")
    own += ("drained_years_ago", "vegetation_age_years")
    own += () if "peat" in state.wanted.files else ("all_thickness",)
    unasked = MapOptions(**{name: getattr(state.wanted.options, name) for name in own})
    st.button(
        _("Ask the questions again"),
        icon=":material/restart_alt:",
        disabled=state.wanted.options == unasked,
        on_click=partial(state.correct, lambda old: unasked),
    )


def _two_questions(state: MapState) -> None:
    source = state.wanted
    _box(state, "cover")
    if "cover" not in source.files:
        uses = {use.value: use.label for use in LandUse}
        _choice(state, "all_land_use", _("Or one land use for all the land"), uses, _("Not chosen"))
    _box(state, "peat")
    peat = previews_of(source).get("peat")
    if peat and peat.probes is not None:
        extend = partial(_set, state, "extend_probes")
        st.checkbox(
            _("Extend beyond the outermost probes"),
            help=_("Land beyond them takes the nearest probe's thickness, which is a guess."),
            **mirror("maps:extend_probes", source.options.extend_probes, extend),
        )
    else:
        _one_thickness(state, "boxes", _("Or one thickness for all the peat"))


def map_boxes(state: MapState) -> None:
    source = state.wanted
    # With words in place of both maps, only a boundary can say where the land is.
    is_placed_by_boundary = "boundary" in lacking(
        {key: source.files.get(key, {}) for key in _QUESTIONS}, source.options
    )
    with st.expander(_("Open your own maps"), icon=":material/upload:", key="own_maps"):
        all_files_box(state)
        _two_questions(state)
        if is_placed_by_boundary:
            _box(state, "boundary")
        st.caption(
            _("GeoTIFF, shapefile (zipped, or all its parts), GeoPackage, GeoJSON, KML or KMZ.")
        )
        with st.expander(_("More layers"), key="more_layers"):
            for key in (*LAYERS, *LEGENDS):
                if key not in _QUESTIONS and not (key == "boundary" and is_placed_by_boundary):
                    _box(state, key)
        if source.is_complete:
            with st.expander(_("Correct the reading"), key="correct_maps"):
                _corrections(state)
            if not state.is_waiting and kept(_CHECKED) == _signature(source):
                show = partial(keep, _CHECKED, None)
                st.button(_("Show what was read"), icon=":material/rule:", on_click=show)


def ways_back(state: MapState) -> None:
    previous = state.previous
    if previous is None and state.is_dome and not state.draft.touched:
        return
    with st.container(horizontal=True, gap="small"):
        if previous:
            undo = localized(partial(state.show, previous))
            st.button(_("Undo"), icon=":material/undo:", type="tertiary", on_click=undo)
        anew = localized(lambda: state.show(dome_draft()))
        st.button(_("Invented dome"), icon=":material/map:", type="tertiary", on_click=anew)


def _signature(source: MapSource) -> str:
    sizes = {
        key: {name: len(data) for name, data in files.items()}
        for key, files in source.files.items()
    }
    return repr((sizes, source.options))


def _ask(state: MapState, question: Question) -> None:
    name = f"maps:{hash(_signature(replace(state.wanted, options=MapOptions())))}"
    if isinstance(question, CoverQuestions):
        show_question(question.asked, name, state.correct)
        for key in question.legends:
            label = _("This map is {name}").format(name=KNOWN_LEGENDS[key].name)
            st.button(label, on_click=partial(_set, state, "known_legend", key))
    else:
        show_question(question, name, state.correct)
    if isinstance(question, Questions):
        st.caption(_("Or give a table of the codes, under “More layers”."))
    elif (first := next(iter(question.choices), None)) and first.option == "crs":
        _typed(state, "crs", str(first.key), _("Or its EPSG code"), width=230)
    elif any(choice.option == "thickness" for choice in question.choices):
        _one_thickness(state, "question", _("Or another thickness"), width=230)


def _show_reading(source: MapSource) -> None:
    """Above the first answer from new maps, until the user puts it away."""
    signature = _signature(source)
    if kept(_CHECKED) == signature or isinstance(atlas := outcome_of(source, source), InputError):
        return
    with st.container(border=True, key="map_reading", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(
                f"**{_('Check what was read. The answer below rests on it.')}**", width="stretch"
            )
            st.button(_("Looks right"), type="primary", on_click=partial(keep, _CHECKED, signature))
        show_previews(source, atlas.land)
        show_notices(atlas.land.cautions)


def show_waiting(state: MapState, problem: InputError | None) -> None:
    """What was read from the maps in the boxes, and why they are not in use yet, if so."""
    source = state.wanted
    if not state.is_waiting:
        if source.files:
            _show_reading(source)
        return
    has_no_maps = not source.files and source.options == MapOptions()
    if state.is_dome and has_no_maps and not (state.dropped or state.unplaced):
        return
    with st.container(border=True, key="problem_maps"):
        if isinstance(problem, Question):
            _ask(state, problem)
        elif problem:
            show_error(str(problem))
        elif source.is_complete or source is state.draft.source:
            if state.dropped and not state.unplaced:
                measurements.show_problems(state, can_cancel=False)
        elif not state.unplaced:
            needed = "; ".join(
                _(_STILL_NEEDED[key]) for key in lacking(source.files, source.options)
            )
            st.info(_("Still needed: {maps}.").format(maps=needed), icon=":material/upload:")
        if source is not state.draft.source:
            show_previews(source, None)
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(_("The new files are not in use yet: nothing has changed."), width="stretch")
            st.button(_("Cancel"), key="maps:cancel", on_click=state.cancel)
