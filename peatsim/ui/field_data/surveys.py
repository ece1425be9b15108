"""Two surveys of one site: Ebo by stock difference, in Eq. 10."""

from collections.abc import Iterable

import streamlit as st

from peatsim.charts.field_surveys import change_chart
from peatsim.field import CoreSurvey, SurveyPair, pair_surveys, stock_change
from peatsim.field.examples import GUIDEBOOK_SURVEYS, YEARS_BETWEEN_EXAMPLES
from peatsim.formatting import number, significant, tonnes
from peatsim.i18n import N_, _
from peatsim.ui.choice_boxes import button_row
from peatsim.ui.display import show_chart
from peatsim.ui.field_data import method, parts
from peatsim.ui.field_data.cores import core_reader
from peatsim.ui.field_data.inputs import amount, filled
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import keep, kept
from peatsim.ui.table_reader import TableReader, show_problem, show_reading
from peatsim.ui.workbench import workbench

_SHEETS, _TYPED = "sheets", "typed"
_LABELS = {
    "before_tc_ha": N_("First stock (t C/ha)"),
    "after_tc_ha": N_("Second stock (t C/ha)"),
    "years": N_("Years between the surveys"),
    "area_ha": N_("Study area (ha)"),
}
_OTHER_TERMS = {
    "vegetation_cleared_tc_ha": (N_("Vegetation cleared (t C/ha)"), "e_a"),
    "peat_burnt_tc_ha": (N_("Peat burnt outside the surveys (t C/ha)"), "e_bb"),
    "new_vegetation_tc_ha": (N_("New plants, time-averaged (t C/ha)"), "s_a"),
}


def view() -> None:
    layout = workbench()
    readers = [core_reader(name, full_depth=True) for name in ("first-survey", "second-survey")]
    with layout.controls:
        ways = {_SHEETS: _("Two sheets of cores"), _TYPED: _("Two known stocks")}
        way = button_row(st.segmented_control, _("Two surveys"), "surveys", ways)
        if way == _SHEETS:
            parts.sheet_box(readers[0], _("First survey"))
            parts.sheet_box(readers[1], _("Second survey"))
        keys = list(_LABELS) if way == _TYPED else ["years", "area_ha"]
        # Each way keeps its own figures, so that the guidebook's fire never joins a user's sheets.
        values = _side_by_side(way, keys)
    with layout.settings:
        with st.expander(_("The other terms of Eq. 10"), icon=":material/forest:"):
            terms = {
                key: amount(f"{way}:{key}", _(label), 0.0, help=term_help(term)) or 0.0
                for key, (label, term) in _OTHER_TERMS.items()
            }
        if way == _SHEETS:
            method.method_box()
            method.fill_switch()
    with layout.answer:
        if way == _SHEETS:
            _from_sheets(readers, values, terms)
        elif any(value is not None for value in values.values()):
            with parts.explained():
                before, after = (filled(values[key], _(_LABELS[key])) for key in keys[:2])
                _answer(SurveyPair(before, after, None, ()), values, terms, invented=False)
        else:
            _introduce(readers)


def _side_by_side(way: str, keys: Iterable[str]) -> dict[str, float | None]:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        return {key: amount(f"{way}:{key}", _(_LABELS[key]), width=185) for key in keys}


def _introduce(readers: list[TableReader[CoreSurvey]]) -> None:
    def invented() -> None:
        parts.open_example(readers[0], "cores")
        parts.open_example(readers[1], "cores_later")
        keep("surveys", _SHEETS)
        keep(f"{_SHEETS}:years", YEARS_BETWEEN_EXAMPLES)
        keep(f"{_SHEETS}:area_ha", kept(f"{_SHEETS}:area_ha") or 500.0)

    def guidebook() -> None:
        keep("surveys", _TYPED)
        for key, value in GUIDEBOOK_SURVEYS.items():
            keep(f"{_TYPED}:{key}", value)

    parts.introduce(
        _("From two surveys to an emission"),
        _(
            "Carbon that the peat lost between two surveys of one site is Ebo in Eq. 10. Both "
            "surveys must reach the mineral soil, because the surface sinks. If one sheet holds "
            "both, upload it twice and filter its rows."
        ),
    )
    with st.container(horizontal=True):
        if not any(reader.latest for reader in readers):
            parts.example_button("surveys", invented)
        st.button(_("The guidebook's Table 5"), icon=":material/menu_book:", on_click=guidebook)


def _from_sheets(
    readers: list[TableReader[CoreSurvey]], values: dict[str, float | None], terms: dict[str, float]
) -> None:
    for reader in readers:
        show_problem(reader)
    before, after = (reader.result for reader in readers)
    if before and after:
        with parts.explained():
            invented = any(map(parts.is_example, readers))
            _answer(pair_surveys(before, after), values, terms, invented=invented)
    else:
        _introduce(readers)
    for reader, title in zip(readers, (_("First survey"), _("Second survey")), strict=True):
        if reader.result:
            st.markdown(f"**{title}**")
            parts.show_source(reader.result.table, reader.result.problems)
            show_reading(reader)
            parts.show_notes(reader.result.notices)


def _answer(
    pair: SurveyPair, values: dict[str, float | None], terms: dict[str, float], *, invented: bool
) -> None:
    years, area_ha = (filled(values[key], _(_LABELS[key])) for key in ("years", "area_ha"))
    change = stock_change(
        pair.before_tc_ha, pair.after_tc_ha, years=years, area_ha=area_ha, **terms
    )
    loss = significant(change.loss_tc_ha, 4)
    sentence = _("The stock went from {before} to {after} t C/ha. Ebo is {amount} CO₂.").format(
        before=number(pair.before_tc_ha, 1),
        after=number(pair.after_tc_ha, 1),
        amount=tonnes(change.e_bo_tco2),
    )
    if pair.margin_tc_ha is not None:
        interval = _("The 95% confidence interval of the loss is ± {margin} t C/ha.")
        sentence += " " + interval.format(margin=significant(pair.margin_tc_ha, 2))
        if pair.margin_tc_ha > abs(change.loss_tc_ha):
            sentence += " " + _("So these cores cannot tell a loss from a gain.")
    figures = {
        _("Per hectare and year"): f"{significant(change.net_tco2_ha_yr)} t CO₂",
        _("Net emission"): f"{tonnes(change.net_tco2)} CO₂",
        _("Lost from the peat"): f"{loss} {_('t C/ha')}",
    }
    parts.headline(figures, sentence, invented=invented)
    show_chart(change_chart(change, years, area_ha))
    parts.show_notes([*change.notices, *pair.notices])
