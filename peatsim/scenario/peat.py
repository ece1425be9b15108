"""The peat under a site, as it is today."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from peatsim.definitions.choices import Maturity
from peatsim.definitions.factors import TABLE_2
from peatsim.definitions.spec import CM, T_M3, YEARS, Section, Spec
from peatsim.errors import InputError
from peatsim.formatting import plain
from peatsim.i18n import N_, _

MAX_LAYERS = 200
MAX_DRAINAGE_DEPTH_CM = 300
_DEFAULT_THICKNESS_M = 3.0

_THICKNESS = Spec(
    N_("Peat thickness"),
    "m",
    0.01,
    30,
    N_("Down to the mineral soil. It cuts a layered profile, or extends its last layer."),
)
_BULK_DENSITY = Spec(
    N_("Bulk density"), T_M3, 0.005, 2.5, N_("Dry weight per volume. Most peat has 0.03 to 0.3.")
)
_CARBON = Spec(N_("Carbon content"), "%", 0.1, 70, N_("Per cent of dry weight. Peat has 18 to 60."))


class Layer(Section):
    thickness_cm: Annotated[float, Spec(N_("Thickness"), CM, 0.01, 100 * _THICKNESS.high)]
    bulk_density_t_m3: Annotated[float, _BULK_DENSITY]
    carbon_pct: Annotated[float, _CARBON]


class Peat(Section):
    """Layers from the top down, or one thickness of a maturity class (hemic if none is named).

    A bulk density or carbon content given here replaces that of the class or of every layer.
    """

    thickness_m: Annotated[float | None, _THICKNESS] = None
    maturity: Annotated[Maturity | None, Field(title=N_("Maturity"))] = None
    bulk_density_t_m3: Annotated[float | None, _BULK_DENSITY] = None
    carbon_pct: Annotated[float | None, _CARBON] = None
    drained_years_ago: Annotated[
        int,
        Spec(
            N_("Already drained for"),
            YEARS,
            0,
            200,
            N_("Land drained earlier has had its consolidation, and part of its early drop."),
        ),
    ] = 0
    past_drainage_depth_cm: Annotated[
        float | None,
        Spec(
            N_("Deepest drainage so far"),
            CM,
            0,
            MAX_DRAINAGE_DEPTH_CM,
            N_("Draining deeper than this starts a new early drop. If empty, today's depth."),
        ),
    ] = None
    layers: Annotated[
        tuple[Layer, ...], Field(title=N_("Layers"), max_length=MAX_LAYERS, fail_fast=True)
    ] = ()

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        if self.layers and self.maturity:
            raise InputError(_("The peat has both layers and a maturity class; keep one of them."))
        if not _THICKNESS.low <= round(self.depth_m, 9) <= _THICKNESS.high:
            raise InputError(
                _("The layers add up to {depth} m; use {span}.").format(
                    depth=plain(self.depth_m), span=_THICKNESS.span
                )
            )
        return self

    @property
    def depth_m(self) -> float:
        """The thickness in effect."""
        if self.thickness_m is not None:
            return self.thickness_m
        return sum(layer.thickness_cm for layer in self.layers) / 100 or _DEFAULT_THICKNESS_M

    def profile(self) -> list[tuple[float, float, float]]:
        """Each layer in effect, from the top: thickness (cm), bulk density (t/m³), carbon (%).

        >>> Peat(thickness_m=2, maturity="fibric", carbon_pct=55).profile()
        [(200.0, 0.089, 55.0)]
        """
        means = TABLE_2[self.maturity or Maturity.HEMIC]
        given = [(one.thickness_cm, one.bulk_density_t_m3, one.carbon_pct) for one in self.layers]
        given = given or [(0.0, means.bulk_density_t_m3, means.carbon_pct)]
        left_cm = 100 * self.depth_m
        profile = []
        for position, (thickness_cm, density, carbon_pct) in enumerate(given, start=1):
            taken_cm = left_cm if position == len(given) else min(thickness_cm, left_cm)
            if taken_cm > 1e-9:
                profile.append(
                    (taken_cm, self.bulk_density_t_m3 or density, self.carbon_pct or carbon_pct)
                )
            left_cm -= taken_cm
        return profile
