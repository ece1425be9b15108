"""A study as the JSON of ``peatsim landscape``. A key never depends on its value.

The chosen plan comes first. ``answer`` is what every other view shows of it, as far as the budget
goes. All other figures are for whole plans, with what the budget buys under ``funded``.
"""

from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from peatsim.accounts.eligibility import CONDITIONS, Verdict
from peatsim.api.landscapes import Opened
from peatsim.api.tables import reading_document, records
from peatsim.i18n import _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.plans import answer_words, breakdowns, plan_credits
from peatsim.plans.best import BestPlan
from peatsim.plans.budget import PlanResult
from peatsim.plans.figures import WORKINGS
from peatsim.plans.measures import Plan
from peatsim.plans.notices import cut_short_notices, most_listed
from peatsim.plans.outcome import Outcome, interval, outcome_of
from peatsim.plans.plan_words import action_labels, baseline_sentence, measure_sentence
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on

# These only serve the working of a price or a label.
_INNER = [*WORKINGS, "stratum", "only_later", "only_keeps"]


def _records(rows: pd.DataFrame) -> list[dict[str, Any]]:
    return records(rows.drop(columns=_INNER, errors="ignore"))


def _totals(outcome: Outcome) -> dict[str, Any]:
    flow, broken = plan_credits.cash_flow(outcome), plan_credits.broken_laws(outcome)
    in_year = zip(
        ("year", "net_tco2", "project_net_tco2"), breakdowns.in_target_year(outcome), strict=True
    )
    return _records(breakdowns.by_plan([outcome]))[0] | {
        "in_target_year": dict(in_year),
        "over_time": answer_words.over_time(outcome),
        "payback_year": flow.payback_year,
        "most_needed_usd": flow.most_needed_usd,
        "bankable": answer_words.bankable(outcome),
        "breaks": [
            {"rule": law.key, "source": law.section, "area_ha": area_ha}
            for law, area_ha in broken.items()
        ],
        "deductions_tco2e": plan_credits.deductions_tco2e(outcome),
        "credits_drains_left_tco2e": plan_credits.credits_drains_left_tco2e(outcome),
        "interval_90_tco2": interval(outcome.avoided_draws_t[0]),
    }


def _yearly(outcome: Outcome) -> list[dict[str, Any]]:
    rows, net_tco2 = plan_credits.yearly_credits(outcome), outcome.simulation.baseline.yearly_tco2
    rows.insert(1, "net_tco2", net_tco2)
    rows.insert(2, "project_net_tco2", net_tco2 - rows["avoided_tco2"])
    has_calendar = outcome.settings.programme.first_year is not None
    calendar_years = rows["year"].map(outcome.settings.calendar_year) if has_calendar else None
    return records(
        rows.assign(calendar_year=calendar_years, **plan_credits.cash_flow(outcome)._asdict())
    )


def _funded(result: PlanResult) -> dict[str, Any]:
    totals, paid = result.funded.totals, result.queue[result.queue["funded_share"] > 0]
    dearest, highest = (
        paid[key].dropna().max() for key in ("cost_usd_tco2", "break_even_usd_tco2e")
    )
    return {
        "strata": int(np.count_nonzero(breakdowns.planned_share(result.funded))),
        "area_ha": totals["planned_ha"],
        "avoided_tco2": totals["avoided_tco2"],
        "spent_usd": float(paid["spent_usd"].sum()),
        "dearest_usd_tco2": None if pd.isna(dearest) else dearest,
        "credits_tco2e": totals["credits_tco2e"],
        "highest_break_even_usd_tco2e": None if pd.isna(highest) else highest,
    }


def _actions(result: PlanResult, most: int | None) -> list[dict[str, Any]]:
    actions = result.actions.iloc[:most]
    shown = actions.assign(
        measure=actions["measure"] + 1, zone=actions["zone"].mask(actions["zone"] == "")
    )
    shown.insert(0, "label", action_labels(result, actions))
    return _records(shown)


def _plan(name: str, result: PlanResult, most: int | None) -> dict[str, Any]:
    whole, parts = result.whole, plan_credits.eligibility(result.whole)
    measures = zip(whole.plan.measures, _records(breakdowns.by_measure(whole)), strict=True)
    return {
        "name": name,
        **_totals(whole),
        "funded": _funded(result),
        "yearly": _yearly(whole),
        "measures": [
            {
                "sentence": measure_sentence(measure, whole.settings),
                "measure": measure.model_dump(mode="json"),
                **sums,
            }
            for measure, sums in measures
        ],
        "by_zone": _records(breakdowns.by_zone(whole, result.funded).iloc[:most]),
        "by_land_use": _records(breakdowns.by_land_use(whole, result.funded)),
        "actions": _actions(result, most),
        "eligibility": [
            {"key": key, "condition": _(label), "section": section}
            | {
                f"{verdict.name.lower()}_ha": float(parts["area_ha"][parts[key] == verdict].sum())
                for verdict in Verdict
            }
            for key, label, section in CONDITIONS
        ],
    }


def _intervals(whole: Outcome) -> dict[str, tuple[float, float]]:
    net_tco2 = whole.simulation.baseline.net_tco2 + whole.simulation.baseline_errors_tco2
    avoided_tco2, avoided_tco2e = whole.avoided_draws_t
    return {
        "net_tco2": interval(net_tco2),
        "project_net_tco2": interval(net_tco2 - avoided_tco2),
        "avoided_tco2": interval(avoided_tco2),
        "avoided_tco2e": interval(avoided_tco2e),
    }


def _of_the_plans(study: Study) -> dict[str, Any]:
    simulation, settings, whole = study.simulation, study.settings, study.answer.whole
    plans = [
        _plan(name, result, most_listed(study))
        for name, result in zip(study.names, study.results, strict=True)
    ]
    plans.insert(0, plans.pop(study.chosen))
    answer = {"name": study.name, "sentence": answer_words.answer_sentence(study)}
    unplanned = breakdowns.by_plan([outcome_of(simulation, Plan(), settings)])
    return {
        "method": settings.scenario.method,
        "years": settings.years,
        "area_ha": float(simulation.area_ha.sum()),
        "answer": answer | _totals(study.answer.outcome),
        "verdict": answer_words.verdict(study),
        "totals": asdict(breakdowns.eq10_totals(simulation, simulation.baseline.future)),
        "project_totals": asdict(breakdowns.eq10_totals(simulation, whole.future)),
        **{
            key: plans[0][key]
            for key in ("avoided_tco2", "avoided_tco2e", "credits_tco2e", "funded", "yearly")
        },
        "rules": settings.terms.rules,
        "interval_90": _intervals(whole),
        "budget_usd": settings.programme.budget_usd,
        "strata": records(strata_table(study.answer)),
        "baseline": {
            "sentence": baseline_sentence(simulation),
            "trend": settings.trend.model_dump(mode="json"),
            **records(unplanned[["flooded_ha", "undrainable_ha"]])[0],
        },
        "plans": plans,
    }


def _of_the_best(best: BestPlan) -> dict[str, Any]:
    sure = PlanResult(outcome_of(best.simulation, best.whatever_is_true, best.settings))
    return {
        "next_tonne_usd_tco2": best.next_tonne_usd,
        "curve": records(
            pd.DataFrame(dict(zip(("budget_usd", "avoided_tco2"), best.curve, strict=True)))
        ),
        "equal_zones": best.equal_zones,
        "whatever_is_true": _actions(sure, None),
    }


def _of_the_map(land: StrataMap, result: PlanResult) -> dict[str, Any]:
    grid, (pct_yr, to) = land.grid, land.observed_loss or (None, None)
    matrix = pd.DataFrame() if land.changes_ha is None else land.changes_ha
    return {
        "mapped_ha": grid.area_ha(land.mapped),
        "left_out": list(map(asdict, land.left_out)),
        "by_cover": _records(breakdowns.by_cover(result.whole, result.funded)),
        "by_zone": _records(breakdowns.by_zone(result.whole, result.funded)),
        "changes": [
            {"cover": old, "later_cover": new, "area_ha": area_ha}
            for old, row in matrix.iterrows()
            for new, area_ha in row.items()
            if area_ha
        ],
        "observed_loss": {"forest_loss_pct_yr": pct_yr, "forest_loss_to": to},
        "grid": {
            "crs": grid.crs,
            "rows": grid.shape[0],
            "columns": grid.shape[1],
            "cell_size_m": grid.cell_size_m,
        },
        "layers": land.readings,
    }


def _of_the_measurements(measurements: SiteMeasurements) -> dict[str, Any]:
    depths, peat = measurements.depths, measurements.peat

    def listed(rows: pd.DataFrame) -> list[dict[str, Any]]:
        return records(rows.mask(rows == ""))

    return {
        "wells": listed(depths.wells.drop(columns=["column", "row"])) if depths else [],
        "measured_depths": listed(depths.groups) if depths else [],
        "cores": {
            "count": peat.cores if peat else 0,
            "bulk_density_t_m3": peat and peat.bulk_density_t_m3,
            "carbon_pct": peat and peat.carbon_pct,
        },
    }


def strata_table(result: PlanResult) -> pd.DataFrame:
    """Each stratum's results. On a map, one that was added by hand has no cover or zone."""
    simulation = result.whole.simulation
    rows, land = breakdowns.by_stratum(result), simulation.land
    if land:
        names = {"cover": land.covers, "zone": [zone or None for zone in land.stratum_zones]}
        rows = rows.join(pd.DataFrame(names, land.strata.frame.index))
        rows = rows.join(simulation.strata.frame["height_above_drainage_base_m"])
    return rows.rename_axis("row").reset_index()


def document(opened: Opened) -> dict[str, Any]:
    """What ``peatsim landscape --json`` prints."""
    study, land = opened.study, opened.land
    omitted = [
        {"kind": kind, "reason": kind.reason, "area_ha": area_ha}
        for kind, area_ha in opened.strata.omitted_ha.items()
    ]
    notices = [*opened.notices, *cut_short_notices(study)]
    return {
        **_of_the_plans(study),
        **reading_document(opened.table, opened.problems, notices),
        "left_out": omitted,
        **(_of_the_map(land, study.answer) if land else {}),
        "best": opened.best and _of_the_best(opened.best),
        "rests_on": study_rests_on(study, invented=opened.invented).document,
        **_of_the_measurements(opened.measurements),
    }
