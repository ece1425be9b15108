"""``compare`` and ``landscape``. Every name here is promised, so the engine's objects stay inside.

``import peatsim`` loads this, so each function imports what it needs when it is called.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from peatsim.errors import InputError
from peatsim.scenario import Scenario, changed
from peatsim.writing import write_whole

if TYPE_CHECKING:
    import pandas as pd

    from peatsim.api.landscapes import Opened

_OF_A_PLAN = [
    *("name", "planned_ha", "avoided_tco2", "avoided_tco2e", "credits_tco2e", "cost_usd"),
    *("opportunity_usd", "sales_usd", "npv_usd", "cost_usd_tco2", "flooded_ha"),
    *("needed_usd", "levelised_cost_usd_tco2", "undrainable_ha", "payback_year"),
]


@dataclass(frozen=True, eq=False)
class _Documented:
    _json: str = field(repr=False)

    @classmethod
    def _of(cls, document: Mapping[str, Any], **others: object) -> Self:
        """A field that is not among the ``others`` has the value of the JSON key of its name."""
        given = {**document, **others, "_json": json.dumps(document, allow_nan=False)}
        return cls(**{one.name: given[one.name] for one in fields(cls)})

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with ``--json``."""
        document: dict[str, Any] = json.loads(self._json)
        return document


@dataclass(frozen=True, eq=False)
class CompareResult(_Documented):
    """Avoided is baseline less project, for the whole area and period.

    Attributes:
        avoided_tco2: By Eq. 10. ``avoided_tco2e`` adds the other gases.
        peat_depletion_year: The last year in which the soil earns credits; None if it always does.
        break_even_usd_tco2e: None if there are no credits.
        yearly: The credit table, from year 1.
        by_source: Each term of Eq. 10 and each other gas, in both scenarios.
        credits_drains_left_tco2e: Without evidence of dredging; None if that makes no difference.
        eligibility: Each condition of VM0007, with its section and verdict.
        rests_on: The avoided CO2 at the two ends of each input, from the one that moves it most.
    """

    avoided_tco2: float
    avoided_tco2e: float
    credits_tco2e: float
    peat_depletion_year: int | None
    npv_usd: float
    break_even_usd_tco2e: float | None
    notices: list[str]
    yearly: "pd.DataFrame" = field(repr=False)
    by_source: "pd.DataFrame" = field(repr=False)
    credits_drains_left_tco2e: float | None
    eligibility: "pd.DataFrame" = field(repr=False)
    rests_on: "pd.DataFrame" = field(repr=False)


@dataclass(frozen=True, eq=False)
class LandscapeResult(_Documented):
    """The figures outside ``plans`` and ``credit_tables`` are those of the first plan.

    They are for the whole plan, whatever the budget. ``to_dict()["answer"]`` has what it pays for.

    Attributes:
        area_ha: Of the strata that were simulated.
        strata: A row for each of those, in the order given.
        totals: Eq. 10, in the rows "baseline" and "project".
        yearly: The whole landscape's CO2 and the credit table, from year 1.
        problems: The rows that were left out, and why.
        plans: A row for each plan, with its totals.
        credit_tables: Each plan's ``yearly``, by its name.
        rests_on: The avoided CO2 at the two ends of each input, from the one that moves it most.
    """

    area_ha: float
    avoided_tco2: float
    avoided_tco2e: float
    credits_tco2e: float
    notices: list[str]
    strata: "pd.DataFrame" = field(repr=False)
    totals: "pd.DataFrame" = field(repr=False)
    yearly: "pd.DataFrame" = field(repr=False)
    problems: "pd.DataFrame" = field(repr=False)
    plans: "pd.DataFrame" = field(repr=False)
    credit_tables: "dict[str, pd.DataFrame]" = field(repr=False)
    rests_on: "pd.DataFrame" = field(repr=False)
    _opened: "Opened" = field(repr=False)
    # In full, since the program may have moved to another folder by the time it saves.
    _inputs: list[Path] = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the study (.toml), a brief (.html), a workbook (.xlsx) or the ranking (.csv).

        With a map, .tif and .gpkg give files for a GIS. A file of that name is replaced, unless
        it was an input.
        """
        from peatsim.api.arguments import path_of
        from peatsim.api.landscape_files import check_output, file_bytes

        opened, target = self._opened, path_of("path", path)
        check_output("path", target, self._inputs, has_map=opened.land is not None)
        write_whole(target, file_bytes(opened, target), self._inputs)


def compare(
    baseline: Scenario | str | PathLike[str],
    project: Scenario | str | PathLike[str],
    *,
    settings: Mapping[str, object] | None = None,
    terms: Mapping[str, object] | None = None,
) -> CompareResult:
    """What a project avoids against a baseline, its credits, and whether it pays.

    Each of the two is a ``Scenario``, a preset's key, a scenario file or a link. ``settings``
    change both, by the keys of ``--set``; ``terms`` have those of ``--term``. Bad input raises
    ``InputError``.

    >>> round(compare("guidebook", "keep-forest", terms={"buffer_pct": 20}).avoided_tco2)
    11235956
    """
    import pandas as pd

    from peatsim.accounts.terms import Terms
    from peatsim.api import comparing
    from peatsim.api.arguments import scenario_of, values_of

    values = values_of("settings", settings)
    outcome = comparing.assess_or_advise(
        changed(scenario_of("baseline", baseline), values),
        changed(scenario_of("project", project), values),
        Terms().changed(values_of("terms", terms)),
        lambda needed: f"settings={needed}",
    )
    document = comparing.document(outcome)
    document["notices"] = comparing.notices(outcome, values, "settings[{!r}]")
    tables = "yearly", "by_source", "eligibility", "rests_on"
    return CompareResult._of(document, **{key: pd.DataFrame(document[key]) for key in tables})


def landscape(
    strata: "pd.DataFrame | str | PathLike[str] | None" = None,
    *,
    maps: Mapping[str, str | PathLike[str]] | None = None,
    plans: Sequence[str | PathLike[str] | Mapping[str, Any]] | None = None,
    wells: str | PathLike[str] | None = None,
    well_places: str | PathLike[str] | None = None,
    cores: str | PathLike[str] | None = None,
    settings: Mapping[str, object] | None = None,
    reading: Mapping[str, object] | None = None,
) -> LandscapeResult:
    """Up to eight plans on one landscape: what each avoids, earns and costs.

    ``strata`` is a DataFrame, a table's file, a saved study, or "southeast-asia" for that region.
    In its place, ``maps`` has paths under the names of their flags, such as "cover" and "peat".
    Each of ``plans`` is a ready plan's
    key, "best", a plan's file, or a dict of what such a file holds. ``wells`` and ``well_places``
    are files that set drainage depths on a map, and ``cores`` one that sets density and carbon.
    ``settings`` have the keys of ``--set``, and ``reading`` the names of the flags that correct how
    files are read. Bad input raises ``InputError``.

    >>> import pandas as pd
    >>> palm = {"area_ha": 10, "thickness_m": 4, "land_use": "oil_palm", "drainage_depth_cm": 60}
    >>> totals = landscape(pd.DataFrame([palm]), settings={"years": 1}).totals
    >>> print(totals.loc["baseline", "e_bo_tco2"].round(1))
    382.2
    """
    import pandas as pd

    from peatsim.api import arguments, landscape_json
    from peatsim.api.landscapes import Request, run_study
    from peatsim.api.tables import with_answers
    from peatsim.plans.plan_files import plan_file_notices
    from peatsim.reading.tables import Question

    options, map_answers, read = arguments.options_from(reading)
    plan_paths = arguments.plan_paths_of(plans)
    request = Request(
        None if strata is None else arguments.table_of("strata", strata),
        options,
        arguments.maps_of(maps),
        map_answers,
        arguments.values_of("settings", settings),
        arguments.plans_of(plans),
        arguments.field_files_of(read, wells=wells, well_places=well_places, cores=cores),
        plan_file_notices(plan_paths),
    )
    try:
        opened = run_study(request)
    except Question as question:
        raise InputError(with_answers(question, arguments.as_reading)) from None
    document, study = landscape_json.document(opened), opened.study
    totals = {"baseline": document["totals"], "project": document["project_totals"]}
    return LandscapeResult._of(
        document,
        strata=landscape_json.strata_table(study.answer),
        totals=pd.DataFrame.from_dict(totals, orient="index"),
        yearly=pd.DataFrame(document["yearly"]),
        problems=opened.problems,
        plans=pd.DataFrame(document["plans"])[_OF_A_PLAN].astype(
            dict.fromkeys(_OF_A_PLAN[1:], float)
        ),
        credit_tables={one["name"]: pd.DataFrame(one["yearly"]) for one in document["plans"]},
        rests_on=pd.DataFrame(document["rests_on"]),
        _opened=opened,
        _inputs=[path.absolute() for path in (*opened.paths, *plan_paths)],
    )
