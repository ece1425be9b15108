"""The methods against field results."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from peatsim.charts.base import NET_COLOUR
from peatsim.charts.evidence import (
    AGREES_COLOUR,
    DIFFERS_COLOUR,
    field_chart,
    study_letter,
)
from peatsim.evidence import field_results
from peatsim.evidence.field_results import METHODS, STUDIES, Fit, Measure, Study
from peatsim.evidence.parameters import method_doubt
from peatsim.i18n import _
from peatsim.methods.hooijer2012 import EARLY_CM_YR
from peatsim.scenario import Method
from peatsim.ui.answer import show_markup, together
from peatsim.ui.display import show_chart
from peatsim.ui.evidence.parts import table_of, tag, with_aside
from peatsim.ui.memory import keep, kept, remembered
from peatsim.ui.slider import slider

_FIT_SIGNS = {
    Fit.LOWER: ("▼", "#0072B2"),
    Fit.WITHIN: ("✓", AGREES_COLOUR),
    Fit.HIGHER: ("▲", DIFFERS_COLOUR),
}


def _study_row(study: Study, year: int) -> list[str]:
    cells = []
    for value in field_results.estimates(study, year).values():
        sign, colour = _FIT_SIGNS[study.fit(value)]
        cells.append(tag(f"{sign} {study.measure.text(value)}", colour))
    name = f"{study_letter(study)} · {study.source}"
    return [with_aside(name, study.measure.label), study.result_text, *cells]


def _method_header(method: Method) -> str:
    doubt = method_doubt(method)
    return with_aside(method.label, f"({doubt.label})") if doubt else method.label


def _scoreboard(year: int) -> None:
    st.markdown("**" + _("Every result against every method") + "**")
    met = field_results.agreements(year).values()
    totals = (_("{count} of {total}").format(count=count, total=len(STUDIES)) for count in met)
    table = table_of(
        [_("Study"), _("Found in the field"), *map(_method_header, METHODS)],
        [
            *(_study_row(study, year) for study in STUDIES),
            [_("Results met"), "–", *(tag(text, NET_COLOUR) for text in totals)],
        ],
    )
    key = " · ".join(f"{sign} {fit.label}" for fit, (sign, _colour) in _FIT_SIGNS.items())
    notes = Markup('<p class="evidence-note"><small>{}</small><small>{}</small></p>')
    show_markup("scoreboard", table + notes.format(key, field_results.ground_rules(year)))


def _finding(study: Study, year: int) -> Markup:
    return Markup('<p class="evidence-note"><b>{}</b> {} <small>{}</small></p>').format(
        f"{study_letter(study)} · {study.source}: {study.result_text}.",
        field_results.finding(study, year),
        f"{_(study.about)} ({study.status.label})",
    )


def _year() -> int:
    return int(kept("evidence:year", field_results.USUAL_YEAR))


def _year_slider() -> None:
    slider(
        _("Years since drainage"),
        range(len(EARLY_CM_YR) + 1, field_results.LAST_YEAR + 1),
        "evidence:year",
        _year(),
        partial(keep, "evidence:year"),
        help=_("The studies' sites differ in age. Wösten's curve depends on it most."),
    )


def against_field_results() -> None:
    chart, words = st.columns([3, 2], gap="medium")
    measure = chart.segmented_control(
        _("Quantity"),
        list(Measure),
        format_func={one: one.label for one in Measure}.__getitem__,
        required=True,
        wrap=True,
        label_visibility="collapsed",
        **remembered("evidence:measure", Measure.SUBSIDENCE),
    )
    findings = words.container()
    with words:
        _year_slider()
    year = _year()
    with together():
        with chart:
            show_chart(field_chart(measure, year))
        with findings:
            found = (_finding(study, year) for study in STUDIES if study.measure is measure)
            show_markup("findings", Markup().join(found))
        _scoreboard(year)
