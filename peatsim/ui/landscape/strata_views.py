"""What lies under the answer, for those who ask: the totals, the strata, and all methods."""

from collections.abc import Callable
from functools import lru_cache, partial
from itertools import repeat

import pandas as pd
import streamlit as st
from markupsafe import Markup

from peatsim.i18n import _
from peatsim.methods import PUBLISHED_METHODS, Method
from peatsim.plans import result_tables
from peatsim.plans.breakdowns import planned_share, stratum_scenario
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on
from peatsim.policy.doubts import Doubt
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.answer import show_markup
from peatsim.ui.display import download, file_stem, show_table
from peatsim.ui.frame import go_to
from peatsim.ui.landscape.figure_table import figure_table
from peatsim.ui.landscape.on_show import OnShow
from peatsim.ui.state import CURRENT
from peatsim.ui.text import escaped
from peatsim.ui.uncertainty import show_parts

_MOST_LISTED = 200


def titled_table(title: str, table: pd.DataFrame) -> None:
    """One of ``result_tables`` in full figures, with its download."""
    table = result_tables.labelled(table)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{escaped(title)}**", width="stretch")
        download("CSV", f"{file_stem(title)}.csv", lambda: csv_bytes(table), type="tertiary")
    # One sliver of a class is no reason to give every area in hundredths.
    show_table(table.head(_MOST_LISTED), result_tables.decimals(table.head(1)))
    if len(table) > _MOST_LISTED:
        wording = _("The first {count} are listed. The downloads have them all.")
        st.caption(wording.format(count=_MOST_LISTED))


def _totals(study: Study) -> None:
    outcome = study.answer.outcome
    titled_table(_("By source of emission"), result_tables.totals_table(outcome))
    for title, table in result_tables.map_tables(outcome).items():
        titled_table(title, table)


def _ranking(study: Study) -> None:
    whole, ranking = study.answer.whole, result_tables.ranking(study.answer)
    titled_table(
        _("Every stratum under the whole plan"), ranking[["rank", *result_tables.RANKING_KEYS]]
    )
    top = ranking.head(_MOST_LISTED)
    places = study.simulation.strata.frame.index.get_indexer(top.index).tolist()
    labels = dict(zip(places, top["rank"].astype(str) + ". " + top["name"], strict=True))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        stratum = st.selectbox(
            _("Open one stratum in Explore"), places, format_func=labels.__getitem__
        )
        for label, planned in ((_("No plan"), False), (_("With the plan"), True)):
            is_alike = planned and not planned_share(whole)[stratum]
            if st.button(label, icon=":material/tune:", disabled=is_alike):
                CURRENT.open(stratum_scenario(whole, stratum, planned=planned))
                go_to("explore")


@lru_cache(len(PUBLISHED_METHODS))
def _baseline_tco2(simulation: Simulation, method: Method) -> float:
    settings = simulation.settings.changed({"method": method})
    return Simulation(simulation.strata, settings, simulation.land).baseline.net_tco2


def _methods(study: Study) -> None:
    """Tonnes alone: credits and costs would need every method's ensembles."""
    rows = pd.DataFrame({"method": [method.label for method in PUBLISHED_METHODS]})
    with st.spinner(_("Trying each method…")):
        rows["net_tco2"] = [
            _baseline_tco2(study.simulation, method) for method in PUBLISHED_METHODS
        ]
        tried = study_rests_on(study).tried.get(Doubt.METHOD)
    chosen = [*PUBLISHED_METHODS, Method.MEASURED].index(study.settings.scenario.method)
    if tried:
        rows["avoided_tco2"] = [tonnes[study.chosen] for _method, tonnes in tried.trials]
        best = [
            study.names[list(tonnes).index(max(tonnes))] if max(tonnes) > 0 else "–"
            for _method, tonnes in tried.trials
        ]
        label = Markup("{}<small>{}: {}</small>")
        labels = map(label.format, rows["method"], repeat(_("Avoids most")), best)
        rows["method"] = pd.Series(labels, dtype=object)
    show_markup("methods", figure_table(rows, chosen=chosen))
    wording = _("The bars show “{name}” under each method. Trust a choice on which they agree.")
    st.text(wording.format(name=study.name) if tried else "")


def details(shown: OnShow) -> None:
    views = {_("Totals"): _totals, _("Ranking of strata"): _ranking, _("All methods"): _methods}
    parts: dict[str, Callable[[], object]] = {
        label: partial(draw, shown.study) for label, draw in views.items()
    }
    show_parts("landscape:details", parts)
