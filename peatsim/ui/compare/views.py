"""The tabs under the answer. The yearly figures and the other gases are in the workbook."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

import pandas as pd
import streamlit as st

from peatsim.accounts.terms import Sampling, income_key
from peatsim.charts.comparison import scenarios_chart
from peatsim.charts.credits import credits_chart
from peatsim.definitions.land_uses import CROPS
from peatsim.formatting import plain, usd
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_price_rests_on, comparison_rests_on
from peatsim.policy.outcome import Outcome
from peatsim.policy.rests_on import TITLE
from peatsim.ui.compare.controls import change_term, term_fields
from peatsim.ui.display import show_chart, show_views
from peatsim.ui.editor.sections import fold
from peatsim.ui.eligibility import show_eligibility
from peatsim.ui.glossary import term_help
from peatsim.ui.rests_on import show_rests_on
from peatsim.ui.text import escaped, show_notices


def show_plain_table(table: Mapping[str, Sequence[str]]) -> None:
    """Unlike a scrolling table, it wraps long names and can be read from the back of a room."""
    (header, names), *figures = table.items()
    cells = {escaped(header): list(map(escaped, names))} | {
        escaped(title): [escaped(cell).replace(" ", "\u00a0") for cell in column]
        for title, column in figures
    }
    st.table(pd.DataFrame(cells), hide_index=True, border="horizontal")


def _points(texts: Iterable[str]) -> None:
    st.markdown("\n".join(f"- {escaped(text)}" for text in texts))


def _side_by_side(comparison: Comparison, shown: int) -> None:
    show_chart(scenarios_chart(comparison.comparable, comparison.names, shown))
    with st.container(key="on_release_table", gap="xsmall"):
        show_plain_table(comparison_words.side_by_side(comparison))
        if notices := comparison_words.lesser_notices(comparison.outcomes[shown]):
            fold(_("Keep in mind"), "compare:notices", partial(_points, notices))


def _rests_on(comparison: Comparison, shown: int) -> None:
    show_rests_on(
        comparison_rests_on(comparison, shown), lambda: comparison_price_rests_on(comparison, shown)
    )
    sure = comparison_words.sure_text(comparison.outcomes[shown])
    st.markdown(escaped(sure), help=term_help("range_90"))
    fold(_("What is drawn"), "compare:sampling", partial(term_fields, *Sampling.model_fields))


def _credits(outcome: Outcome) -> None:
    def deductions() -> None:
        _points(credit_words.credit_reasons(outcome))
        term_fields("rules", "leakage_pct", "buffer_pct", "allowed_uncertainty_pct", "gwp")
        if outcome.terms.rules.standard.has_fire_premium:
            term_fields("burnt_pct", placeholder=_("From the chance of wildfire"))

    show_chart(credits_chart(outcome))
    # Where no credits are left, these stand beside the answer.
    if outcome.credits_tco2e:
        show_notices(credit_words.evidence_notices(outcome.deductions_tco2e))
    screen = partial(show_eligibility, outcome.eligibility, outcome.terms, "compare", change_term)
    fold(_("Eligibility and evidence"), "compare:eligibility", screen)
    fold(_("The deductions and their terms"), "compare:deductions", deductions)


def _money(comparison: Comparison, shown: int) -> None:
    outcome, question = comparison.outcomes[shown], _("Is it bankable?")
    st.markdown(
        f"**{question}** {escaped(comparison_words.price_answer(outcome))}",
        help=term_help("npv", "discount_rate", "opportunity_cost"),
    )
    table, terms = st.columns([3, 2], gap="medium")
    with table:
        rows = {
            _(comparison_words.MONEY_NAMES[key]): one for key, one in outcome.present_usd.items()
        }
        rows[_("Net present value")] = outcome.npv_usd
        if (cost_usd := outcome.levelised_cost_usd_tco2) is not None:
            rows[_("Cost of a tonne")] = cost_usd
        show_plain_table({" ": list(rows), _("Present value"): list(map(usd, rows.values()))})
        assumed = _("Prices, costs and each crop's net income start as our assumptions.")
        st.caption(escaped(f"{credit_words.restoration_reason(outcome) or ''} {assumed}"))
    with terms:
        term_fields("carbon_price_usd_tco2e", "restoration_usd_ha")
        uses = {use for scenario in comparison.scenarios for use in scenario.land_uses}
        for crop in sorted(CROPS & uses):
            term_fields(income_key(crop), placeholder=plain(outcome.terms.income_usd_ha_yr(crop)))
    others = "transaction_usd_tco2e", "running_usd_ha_yr", "project_yield_pct"
    more = partial(term_fields, "discount_rate_pct", *others, "full_water_change_cm")
    fold(_("Discounting and other costs"), "compare:costs", more)


def _on_release(draw: Callable[..., None], *arguments: object) -> None:
    with st.container(key="on_release_view", gap="xsmall"):
        draw(*arguments)


def show_comparison(comparison: Comparison, shown: int) -> None:
    views: dict[str, Callable[[], None]] = {
        _("Side by side"): partial(_side_by_side, comparison, shown),
        _(TITLE): partial(_on_release, _rests_on, comparison, shown),
        _("Credits"): partial(_on_release, _credits, comparison.outcomes[shown]),
        _("Money"): partial(_on_release, _money, comparison, shown),
    }
    show_views("compare", views)
