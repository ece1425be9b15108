"""A study's tables, as the page, the brief, the workbook and the terminal all show them.

A table here is a DataFrame under the keys of ``FIGURES``, whose first column names its rows.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.definitions.choices import Choice
from peatsim.formatting import number, plain
from peatsim.i18n import N_, _
from peatsim.methods import frl2022
from peatsim.plans import breakdowns, figures, plan_credits
from peatsim.plans.budget import PlanResult
from peatsim.plans.figures import FIGURES
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import Outcome, outcome_of
from peatsim.plans.plan_words import action_labels, measure_sentence, some_of
from peatsim.plans.settings import INPUTS, Settings
from peatsim.plans.study import Study
from peatsim.policy import eligibility_words
from peatsim.policy.comparison_words import lines_table
from peatsim.policy.credit_words import DEDUCTION_NAMES, TABLE_HEADERS, deductions_shown
from peatsim.scenario import LandUse

# Programs read that file by its headers, so they stay as they were released.
_IN_THE_FILE_OF_STRATA = {
    "net_tco2": N_("No project (t CO₂)"),
    "project_net_tco2": N_("With project (t CO₂)"),
    "avoided_tco2": N_("Avoided (t CO₂)"),
    "avoided_tco2e": N_("Avoided, all gases (t CO₂e)"),
    "opportunity_usd": N_("Crop income lost (USD)"),
    "cost_usd": N_("Cost (USD)"),
}
_BY_PLACE = {
    "zone": breakdowns.by_zone,
    "land_use": breakdowns.by_land_use,
    "cover": breakdowns.by_cover,
}


def labelled(table: pd.DataFrame) -> pd.DataFrame:
    """A table under headers for people. A column that is no figure keeps its own header."""
    if "land_use" in table:
        table = table.assign(
            land_use=table["land_use"].map({use.value: use.label for use in LandUse})
        )
    if "funded_share" in table:
        table = table.assign(funded_share=100 * table["funded_share"])
    return table.rename(columns={key: figure.header for key, figure in FIGURES.items()})


def decimals(table: pd.DataFrame) -> dict[str, int]:
    """For each header of a ``labelled`` table. Only small fields need parts of a hectare."""
    declared = {figure.header: figure.decimals for figure in FIGURES.values()}
    places = {
        str(header): declared.get(str(header), int("(cm)" in str(header))) for header in table
    }
    areas = (header for header in places if header.endswith("(ha)"))
    return places | {
        area: 2 for area in areas if table[area].max() < 100 and (table[area] % 1 > 0).any()
    }


def written(table: pd.DataFrame) -> list[list[str]]:
    """A table as text: its headers, then each row with its figures rounded."""
    table = labelled(table)
    places = list(decimals(table).values())

    def cell(value: str | float, count: int) -> str:
        return value if isinstance(value, str) else "–" if pd.isna(value) else number(value, count)

    return [
        list(table.columns),
        *(list(map(cell, row, places)) for row in table.itertuples(index=False)),
    ]


def _shown(rows: pd.DataFrame, name: str, keys: Iterable[str], outcome: Outcome) -> pd.DataFrame:
    """Without the columns that need calendar years, heights, a budget or owners who pay."""
    is_unknown = {
        **{key: rows[key].isna().all() for key in rows if str(key).startswith("avoided_by_")},
        "flooded_ha": not outcome.simulation.has_heights,
        "undrainable_ha": not outcome.simulation.has_heights,
        "owners_pay_usd": not outcome.settings.programme.owners_pay_for_law,
        "funded_share": outcome.settings.programme.budget_usd is None,
    }
    return rows[[name, *(key for key in keys if not is_unknown.get(key))]]


def plans_table(study: Study) -> pd.DataFrame:
    """The plans side by side as far as the budget goes, under a first row for the baseline."""
    unplanned = outcome_of(study.simulation, Plan(), study.settings)
    rows = breakdowns.by_plan([unplanned, *(result.outcome for result in study.results)])
    return _shown(
        rows.assign(plan=[_("No plan"), *study.names]), "plan", figures.OF_A_PLAN, unplanned
    )


def measures_table(outcome: Outcome) -> pd.DataFrame:
    """What each measure adds. Charts and maps know a measure by its number."""
    sentences = (measure_sentence(measure, outcome.settings) for measure in outcome.plan.measures)
    numbered = [f"{place}. {sentence}" for place, sentence in enumerate(sentences, 1)]
    rows = breakdowns.by_measure(outcome).assign(measure=numbered)
    return _shown(rows, "measure", figures.OF_A_MEASURE, outcome)


def deeds_table(outcome: Outcome) -> pd.DataFrame:
    """What is done and where, from what avoids most. Measures that differ only in place are one.

    Land that the baseline has yet to convert has a row of its own, since it looks otherwise today.
    The zones come in the order of the area that is changed in them.
    """
    transfers, parcels = outcome.allocation.transfers, outcome.simulation.parcels
    deeds = [measure_sentence(own.in_full, outcome.settings) for own in outcome.plan.measures]
    later = np.where(transfers.reach.only_later, " " + _("This land is still to be converted."), "")
    rows = outcome.added_per_ha[["avoided_tco2", "needed_usd"]]
    rows = rows.mul(outcome.allocation.moved_ha, axis=0).assign(
        measure=np.array(deeds, object)[transfers.measure] + later,
        zone=np.array(parcels.zone_names, object)[parcels.zone[transfers.parcel]],
        planned_ha=outcome.changed_ha,
    )
    in_zones = rows.groupby(["measure", "zone"], as_index=False).sum().query("planned_ha > 0")
    by_deed = in_zones.sort_values("planned_ha", ascending=False, kind="stable").groupby("measure")
    table = by_deed[["planned_ha", "avoided_tco2", "needed_usd"]].sum()
    if parcels.zones:
        table.insert(0, _("Where"), by_deed["zone"].agg(lambda zones: some_of(list(zones))))
    return table.sort_values("avoided_tco2", ascending=False).reset_index()


def places_table(outcome: Outcome, place: str = "zone") -> pd.DataFrame:
    """Who gains and who pays, by "zone", by "land_use" or by "cover"."""
    rows = _BY_PLACE[place](outcome, outcome)
    keys = figures.OF_A_PLACE if outcome.changes_land else figures.OF_AN_UNPLANNED_PLACE
    return _shown(rows, place, keys, outcome)


def actions_table(result: PlanResult, most: int | None = None) -> pd.DataFrame:
    """The first ``most`` actions of the whole plan, numbered in the order of their funding."""
    rows = result.queue.iloc[:most]
    numbered = [f"{place}. {label}" for place, label in enumerate(action_labels(result, rows), 1)]
    return _shown(rows.assign(action=numbered), "action", figures.OF_AN_ACTION, result.whole)


def strata_file(result: PlanResult) -> pd.DataFrame:
    """Every stratum under the whole plan, the largest emitter first, under its file's headers."""
    rows = breakdowns.by_stratum(result).sort_values("rank")
    own = {key: _(header) for key, header in _IN_THE_FILE_OF_STRATA.items()}
    return labelled(rows[[key for key in FIGURES if key in rows]].rename(columns=own))


def totals_table(outcome: Outcome) -> pd.DataFrame:
    """Eq. 10's terms and their sum, then the other gases and the sum of all."""
    simulation, headers = outcome.simulation, (_("Baseline (t CO₂e)"), _("With the plan (t CO₂e)"))
    before, after = (
        breakdowns.lines_tco2e(simulation, future)
        for future in (simulation.baseline.future, outcome.future)
    )
    return pd.DataFrame(lines_table(before, after, headers))


def map_tables(outcome: Outcome) -> dict[str, pd.DataFrame]:
    """What maps add to the results, by title. There are none for a table of strata."""
    if (land := outcome.simulation.land) is None:
        return {}
    tables = {_("By cover"): places_table(outcome, "cover")}
    if land.changes_ha is not None:
        changes_ha = land.changes_ha.rename_axis(_("From (rows) to (columns), ha"))
        tables[_("Changes of cover")] = changes_ha.reset_index()
    return tables


def credit_table(outcome: Outcome) -> pd.DataFrame:
    """By year, in t CO2e. ``policy.credit_words.YEARLY_KEY`` explains it."""
    rows = plan_credits.yearly_credits(outcome)
    years = {_("Year"): rows["year"].map(outcome.settings.calendar_year)}
    return pd.DataFrame(years | {_(label): rows[key] for key, label in TABLE_HEADERS.items()})


def deductions_table(outcome: Outcome) -> pd.DataFrame:
    """From what is avoided to the credits, with the evidence that would lift a deduction."""
    taken, credits_tco2e = plan_credits.deductions_tco2e(outcome), outcome.totals["credits_tco2e"]
    lifted_by = {
        _(DEDUCTION_NAMES[key]): _(presumed.evidence) for key, presumed in PRESUMPTIONS.items()
    }
    lines = {
        _("Avoided, where the plan helps"): credits_tco2e + sum(taken.values()),
        **{label: -amount for label, amount in deductions_shown(taken).items() if amount},
        _("Credits"): credits_tco2e,
    }
    evidence = [lifted_by.get(label, "") for label in lines]
    return pd.DataFrame(
        {_("Step"): list(lines), "t CO₂e": list(lines.values()), _("Evidence"): evidence}
    )


def national_table(outcome: Outcome) -> pd.DataFrame:
    """Area times the national factor, for each land use: today, and at the end of the period."""
    simulation, given = outcome.simulation, outcome.settings.scenario.coefficients
    factors = [frl2022.FACTORS[use.row.national] for use in LandUse]
    factor_tco2_ha_yr = np.array([given[factor.key] for factor in factors])
    areas_ha = {
        _("Today"): np.bincount(simulation.sites.today.land_use, simulation.area_ha, len(LandUse)),
        _("At the end, with no plan"): simulation.baseline.future.land_use_share
        @ simulation.area_ha,
        _("At the end, with the plan"): outcome.future.land_use_share @ simulation.area_ha,
    }
    table = pd.DataFrame({"land_use": [use.value for use in LandUse]})
    table[_("National class")] = [_(factor.spec.label) for factor in factors]
    table[f"{_('Factor')} ({_('t CO₂/ha/yr')})"] = factor_tco2_ha_yr
    for when, area_ha in areas_ha.items():
        table[f"{when} (ha)"] = area_ha
        table[f"{when} ({_('t CO₂/yr')})"] = area_ha * factor_tco2_ha_yr
    return table[np.any([area_ha.round(6) for area_ha in areas_ha.values()], axis=0)]


def eligibility_table(outcome: Outcome) -> pd.DataFrame:
    """Each condition, with the area of the plan that passes it, fails it or awaits an answer."""
    parts = plan_credits.eligibility(outcome)
    return pd.DataFrame(
        eligibility_words.eligibility_table(dict(parts), parts["area_ha"].to_numpy())
    )


def yearly_table(study: Study) -> pd.DataFrame:
    """Each year's net emission, in the baseline and under each plan as far as the budget goes."""
    baseline_tco2 = study.simulation.baseline.yearly_tco2
    years = [study.settings.calendar_year(year + 1) for year in range(len(baseline_tco2))]
    planned_tco2 = (baseline_tco2 - result.outcome.yearly_avoided_tco2 for result in study.results)
    headers = [_("Year"), *(f"{name} (t CO₂)" for name in (_("Baseline"), *study.names))]
    return pd.DataFrame(dict(enumerate([years, baseline_tco2, *planned_tco2]))).set_axis(
        headers, axis=1
    )


def settings_table(settings: Settings) -> pd.DataFrame:
    """Each of ``INPUTS`` with its value, and with its source while it has its usual value."""
    values, usual = {key: settings.value(key) for key in INPUTS}, Settings()
    values |= {key: value.label for key, value in values.items() if isinstance(value, Choice)}
    values["years"] = settings.years
    values["conversion_shares"] = "; ".join(map(plain, settings.scenario.conversion_shares))
    rows = [
        (
            item.spec.title if item.spec else item.label,
            values[key],
            item.spec.origin if item.spec and values[key] == usual.value(key) else "",
        )
        for key, item in INPUTS.items()
    ]
    return pd.DataFrame(rows, columns=[_("Setting"), _("Value"), _("Source")])
