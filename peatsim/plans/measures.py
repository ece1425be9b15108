"""A plan is a name and an ordered list of measures. It names no stratum, so it fits any land."""

from typing import Annotated, Any, Self, TypeAlias

from pydantic import Field, field_validator, model_validator

from peatsim.definitions.land_uses import LandUse
from peatsim.definitions.spec import YEARS, Section, Spec
from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.scenario.timeline import DRAINAGE_DEPTH, FIRE_RISK, MAX_YEARS

MAX_PLANS = 8
# Enough for five levers in each of fifty zones, and on the whole land.
MAX_MEASURES = 255
MAX_ZONES = 500
LONGEST_ZONE = 500
WHOLE_PCT = (0.0, 100.0)
# These only choose hectares.
WHERE = ("land_uses_today", "zones", "except_zones", "share_pct", "part_pct")
_WHAT = ("drainage_depth_cm", "land_use", "fire_probability_per_yr")
_WHEN = ("start_year", "spread_years", "at_rotation_end")


def _thickness(label: str) -> Spec:
    return Spec(label, "m", 0, 30, N_("A thickness class counts at its middle."))


class Measure(Section):
    """Where, on what share, what, and when.

    It claims land only for what it changes, and from when, so measures can share land. Where an
    earlier one changes the same thing, it takes its share of what that one left. A ``keep`` that
    is not limited to ``threatened`` land holds that land out of all later measures.

    >>> Measure(land_uses="shrub", drainage_depth_cm=10).share_pct
    100.0
    """

    # In the baseline, today or later. If empty, all but settlements, paddy and mines.
    land_uses: Annotated[
        tuple[LandUse, ...], Field(title=N_("Land uses"), max_length=100, fail_fast=True)
    ] = ()
    # Of the land that it reaches, only what has one of these land uses at the start.
    land_uses_today: Annotated[
        tuple[LandUse, ...], Field(title=N_("Land uses today"), max_length=100, fail_fast=True)
    ] = ()
    zones: Annotated[tuple[str, ...], Field(title=N_("Zones"))] = ()
    except_zones: Annotated[tuple[str, ...], Field(title=N_("But not in"))] = ()
    min_thickness_m: Annotated[float | None, _thickness(N_("Peat at least"))] = None
    max_thickness_m: Annotated[float | None, _thickness(N_("Peat thinner than"))] = None
    undrainable_within_years: Annotated[
        int | None,
        Spec(
            N_("Too low to drain within"),
            YEARS,
            1,
            MAX_YEARS,
            N_("Only land that the baseline can no longer drain to its depth by then."),
        ),
    ] = None
    threatened: Annotated[bool, Field(title=N_("Only what the baseline would clear"))] = False
    share_pct: Annotated[
        float,
        Spec(N_("Share"), "%", 0, 100, N_("Of the matching land that earlier measures left.")),
    ] = 100.0
    # From and to, along every piece of land. Measures that name the same part take the same land.
    part_pct: Annotated[tuple[float, float], Field(title=N_("Part of the land"))] = WHOLE_PCT

    drainage_depth_cm: Annotated[float | None, DRAINAGE_DEPTH] = None
    may_deepen: Annotated[bool, Field(title=N_("Drains may be deepened"))] = False
    land_use: Annotated[LandUse | None, Field(title=N_("New land use"))] = None
    fire_probability_per_yr: Annotated[float | None, FIRE_RISK] = None
    keep: Annotated[bool, Field(title=N_("Keep it as it is"))] = False
    # Each stratum gets the project in its own row.
    from_table: Annotated[bool, Field(title=N_("The table's projects"))] = False

    start_year: Annotated[
        int, Spec(N_("Start year"), "", 1, MAX_YEARS, N_("Counted from 1, the first year."))
    ] = 1
    spread_years: Annotated[
        int | None,
        Spec(N_("Years to carry it out"), YEARS, 1, 50, N_("An equal part is done each year.")),
    ] = None
    at_rotation_end: Annotated[bool, Field(title=N_("Wait for the harvest"))] = False

    @field_validator("land_uses", "land_uses_today", mode="before")
    @classmethod
    def _one_or_many(cls, given: Any) -> Any:
        return [given] if isinstance(given, str) else given

    @field_validator("zones", "except_zones", mode="before")
    @classmethod
    def _names(cls, given: Any) -> Any:
        names = given if isinstance(given, list | tuple) else [given]
        names = [str(name) if type(name) is int else name for name in names]
        if len(names) > MAX_ZONES or not all(
            isinstance(name, str) and len(name) <= LONGEST_ZONE for name in names
        ):
            wording = _('zones is {value}; use a list of up to {most} names, such as ["Nipah"].')
            raise InputError(wording.format(value=quoted(given), most=MAX_ZONES))
        return names

    @field_validator("part_pct", mode="before")
    @classmethod
    def _from_and_to(cls, given: Any) -> Any:
        match given:
            case [int(low) | float(low), int(high) | float(high)] if 0 <= low < high <= 100:
                return given
        wording = _("part_pct is {value}; use two rising numbers from 0 to 100, such as [0, 40].")
        raise InputError(wording.format(value=quoted(given)))

    def _is_set(self, *keys: str) -> bool:
        return any(getattr(self, key) != Measure.model_fields[key].default for key in keys)

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        changes = self._is_set(*_WHAT)
        if not (changes or self.keep or self.from_table):
            raise InputError(
                _(
                    "The measure does nothing; give it a drainage depth, a new land use or a"
                    " chance of wildfire, or keep the land as it is."
                )
            )
        if self.keep and changes:
            raise InputError(_("A measure cannot both keep land as it is and change it."))
        if self.from_table and (changes or self.keep or self._is_set(*_WHEN)):
            raise InputError(_("The table's projects say by themselves what to do, and when."))
        if self.may_deepen and not self._is_set("drainage_depth_cm", "land_use"):
            raise InputError(_("To deepen drains, give a drainage depth or a new land use."))
        if self.max_thickness_m is not None and (self.min_thickness_m or 0) >= self.max_thickness_m:
            raise InputError(_("No peat is that thick and that thin; change one of the two."))
        return self

    @property
    def in_full(self) -> Self:
        """At 100%, and in every place."""
        return self.model_copy(update={key: Measure.model_fields[key].default for key in WHERE})

    @property
    def without_place(self) -> Self:
        """This measure without its places, its share and its limit on drainability.

        Those only choose hectares, so measures that differ in them alone share one simulation.
        """
        return self.in_full.model_copy(update={"undrainable_within_years": None})


# The measures that one piece of land is under, each ``without_place`` and in the plan's order.
Bundle: TypeAlias = tuple[Measure, ...]


class Plan(Section):
    """What someone decides to do: a name, and measures in the order in which they take land."""

    name: Annotated[str, Field(title=N_("Name"), max_length=MAX_NAME_LENGTH)] = ""
    measures: Annotated[
        tuple[Measure, ...], Field(title=N_("Measures"), max_length=MAX_MEASURES)
    ] = ()

    @property
    def label(self) -> str:
        """The name to show, which is never empty."""
        return self.name.strip() or (_("Unnamed plan") if self.measures else _("No plan"))
