"""The views of plans: side by side, by measure and zone, where to start, and the credits."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st
from markupsafe import Markup

from peatsim.charts.base import MUTED_COLOUR, SCENARIO_COLOURS
from peatsim.charts.cost_curve import cost_curve_chart
from peatsim.charts.plans import line_looks, plans_chart
from peatsim.formatting import number, tonnes, usd
from peatsim.i18n import _
from peatsim.plans import answer_words, plan_credits, result_tables
from peatsim.plans.outcome import Outcome
from peatsim.plans.study import Study
from peatsim.policy.credit_words import SOURCE_NAMES, YEARLY_KEY
from peatsim.policy.eligibility_words import failure_notices
from peatsim.ui.answer import show_markup, show_sentence
from peatsim.ui.display import chart_data_download, show_chart, show_table
from peatsim.ui.eligibility import show_eligibility
from peatsim.ui.landscape.figure_table import figure_table
from peatsim.ui.landscape.on_show import OnShow
from peatsim.ui.memory import kept, remembered
from peatsim.ui.plot import plot
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.uncertainty import show_parts

_CHART_PX = 180
_MOST_LISTED = 40
_SWATCH = Markup(
    '<svg width="26" height="6" aria-hidden="true">'
    '<path d="M0 3H26" stroke="{}" stroke-width="3" stroke-dasharray="{}"/></svg>'
)


def _scoreboard(study: Study, table: pd.DataFrame) -> Markup:
    """It is the chart's legend too."""
    looks = line_looks(study)
    labels = [
        _SWATCH.format(colour, dash.replace("solid", "none")) + name for name, colour, dash in looks
    ]
    marked = answer_words.best_and_cheapest(study) if study.plans[1:] else None
    for place, praise in zip(marked or (), (_("avoids most"), _("cheapest")), strict=False):
        labels[place + 1] += Markup(" <mark>{}</mark>").format(praise)
    table = table.assign(plan=pd.Series(labels, dtype=object))
    return figure_table(table, [look.colour for look in looks], study.chosen + 1)


def plans_compared(shown: OnShow) -> None:
    study, table = shown.study, result_tables.plans_table(shown.study)
    chart = plans_chart(study, added_up=kept("landscape:added_up", False), height_px=_CHART_PX)
    layout = chart.figure.layout
    # The table is the legend, and the years need no title of their own: a projector has no room.
    layout["showlegend"] = False
    layout["xaxis"]["title"] = {"standoff": 0, "font": {"size": 1}}
    if study.settings.programme.first_year is None:
        layout["xaxis"] |= {"tickprefix": f"{_('Year')} ", "showtickprefix": "first"}
    with st.container(gap="xxsmall"):
        plot(chart)
        show_markup("plans", _scoreboard(study, table))
        with st.container(horizontal=True, vertical_alignment="center", key="chart_foot"):
            money_usd = table[["needed_usd"]]
            # A smaller gain is rounded to 0 in the table.
            gains = (money_usd < -money_usd.abs().max() / 200).to_numpy().any()
            aside = _("An amount of money below 0 is a gain.") if gains else ""
            show_sentence(f"{chart.meaning} {aside}", name=chart.key)
            st.toggle(_("Add the years up"), **remembered("landscape:added_up", False))
            chart_data_download(chart.key, chart.table)


def _some_of(count: int) -> None:
    if count > _MOST_LISTED:
        wording = _("The first {count} are listed. The downloads have them all.")
        st.caption(wording.format(count=_MOST_LISTED))


def _by_measure(outcome: Outcome) -> None:
    if not outcome.plan.measures:
        st.info(_("This plan has no measure yet. Move a lever, or add a measure."))
        return
    table = result_tables.measures_table(outcome)
    show_markup("measures", figure_table(table))
    show_sentence(_("Each row is what a measure adds to those above it."), name="measures")
    chart_data_download("plan-by-measure", dict(result_tables.labelled(table)))


def _who_gains(rows: pd.DataFrame, price_usd: float) -> str:
    said = []
    for key, wording, text in (
        ("avoided_tco2", _("{zone} avoids most: {amount} of CO₂."), tonnes),
        ("lost_income_usd", _("{zone} gives up most crop income: {amount}."), usd),
    ):
        if (top := rows.iloc[rows[key].argmax()])[key] > 0:
            said.append(wording.format(zone=top["zone"], amount=text(top[key])))
    wording = _("At {price} a credit, sales cover the cost in {count} of the plan's {all} zones.")
    count, acting = (number((rows[key] > 0).sum()) for key in ("sales_usd", "planned_ha"))
    return " ".join([*said, wording.format(price=usd(price_usd), count=count, all=acting)])


def _by_zone(outcome: Outcome) -> None:
    table = result_tables.places_table(outcome)
    if not outcome.simulation.parcels.zones:
        st.info(_("To see who gains and who pays, add a map of zones under “Open your own maps”."))
    elif outcome.changes_land:
        show_sentence(
            _who_gains(table, outcome.settings.terms.carbon_price_usd_tco2e), name="zones"
        )
    show_markup("zones", figure_table(table.head(_MOST_LISTED)))
    _some_of(len(table))
    chart_data_download("plan-by-zone", dict(result_tables.labelled(table)))


def breakdown(shown: OnShow) -> None:
    parts: dict[str, Callable[[], object]] = {
        _("What each measure adds"): partial(_by_measure, shown.outcome),
        _("Who gains and who pays"): partial(_by_zone, shown.outcome),
    }
    show_parts("landscape:breakdown", parts)


def where_to_start(shown: OnShow) -> None:
    result, queue = shown.study.answer, shown.study.answer.queue
    show_sentence(answer_words.budget_answer(result), name="advice")
    if queue["break_even_usd_tco2e"].notna().any():
        chart = cost_curve_chart(result)
        chart.figure.layout["height"] = _CHART_PX
        with st.container(gap=None, key="chart_foot"):
            show_chart(chart)
    if len(queue):
        funded = queue["funded_share"][:_MOST_LISTED]
        colours = [SCENARIO_COLOURS[1] if share else MUTED_COLOUR for share in funded]
        show_markup(
            "actions", figure_table(result_tables.actions_table(result, _MOST_LISTED), colours)
        )
        _some_of(len(queue))


def _credits_by_year(table: pd.DataFrame) -> None:
    show_table(table, 0, height=330)
    st.caption(escaped(_(YEARLY_KEY)))
    chart_data_download("plan-credits", dict(table))


def _eligibility(shown: OnShow) -> None:
    parts, terms = plan_credits.eligibility(shown.outcome), shown.state.settings.terms
    area_ha = parts.pop("area_ha").to_numpy()
    show_eligibility(dict(parts), terms, "landscape:answers", shown.state.change, area_ha)
    show_notices(failure_notices(dict(parts), terms))


def credits(shown: OnShow) -> None:
    outcome = shown.outcome
    if not outcome.changes_land:
        st.info(_("This plan changes no land yet. Move a lever, or add a measure."))
        return
    table = result_tables.credit_table(outcome)
    amount = f"{tonnes(outcome.totals['credits_tco2e'])} CO₂e"
    said = _("“{name}” could earn credits for {amount}.").format(
        name=shown.study.name, amount=amount
    )
    for name in SOURCE_NAMES.values():
        if amount_tco2e := table[_(name)].sum():
            said += f" {_(name)}: {tonnes(amount_tco2e)}."
    show_sentence(said, answer_words.bankable(outcome), name="credits")
    parts: dict[str, Callable[[], object]] = {
        _("Year by year"): partial(_credits_by_year, table),
        _("Eligibility"): partial(_eligibility, shown),
    }
    show_parts("landscape:credits", parts)
