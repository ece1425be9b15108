"""Indonesia's national reference level of 2022: one factor for each class of land cover."""

from peatsim.definitions.arrays import by_land_use
from peatsim.definitions.coefficient import Coefficient, Driver, Relative, second_hand
from peatsim.definitions.land_use_row import National
from peatsim.i18n import N_, _
from peatsim.methods.assumptions import OXIDATION_SHARE, from_co2
from peatsim.methods.record import ANY_SITE, Demands, Depth, Number, Record, Site

_SOURCE = N_("Indonesia's 2022 reference level, after Novita et al. 2021")
FACTORS = {
    row: Coefficient(
        f"frl_{row}_tco2_ha_yr",
        tco2_ha_yr,
        second_hand(label, N_("t CO₂/ha/yr"), 0, 250, _SOURCE),
        Relative(Driver.RATE, f"frl_{row}"),
    )
    for row, label, tco2_ha_yr in (
        (National.PRIMARY_FOREST, N_("National factor: primary forest"), 0.0),
        (National.SECONDARY_FOREST, N_("National factor: secondary forest"), 32.42),
        (National.PLANTATION_FOREST, N_("National factor: plantation forest"), 72.95),
        (National.ESTATE_CROP, N_("National factor: estate crop"), 36.63),
        (National.SHRUB, N_("National factor: shrub, grass and settlement"), 45.04),
        (National.DRYLAND_FARMING, N_("National factor: dryland farming"), 45.42),
        (National.MIXED_FARMING, N_("National factor: mixed farming"), 54.66),
        (National.PADDY, N_("National factor: paddy"), 33.71),
        (National.BARE_GROUND, N_("National factor: bare ground and mining"), 63.79),
    )
}


def oxidation_tco2_ha_yr(factor_tco2_ha_yr: Number) -> Number:
    """The factor of the cover class, whatever the water table. Plantation forest is acacia:

    >>> oxidation_tco2_ha_yr(FACTORS[National.PLANTATION_FOREST].default)
    72.95
    """
    return factor_tco2_ha_yr


def _demands(site: Site) -> Demands:
    factors = by_land_use(site.land_use, lambda use: site.value(FACTORS[use.row.national]))
    return from_co2(site, lambda now: oxidation_tco2_ha_yr(factors[now.year]))


METHOD = Record(
    label=N_("Indonesia FRL 2022"),
    summary=N_(
        "The national reference level's factor for each land cover, whatever the water table. We"
        " have the factors second-hand."
    ),
    position=7,
    is_published=True,
    valid=ANY_SITE,
    holds_dissolved_carbon=False,
    answers_to_depth=Depth.NOT_AT_ALL,
    answers_to_years_drained=False,
    coefficients=(OXIDATION_SHARE,),
    coefficients_by_land_use=lambda use: (FACTORS[use.row.national],),
    figures=(),
    demands=_demands,
)


def national_notice(method: Record) -> str:
    """What a ministry should know of an answer by this method. For any other it is empty."""
    said = _("Only the peat's factors are national. Fire and plants are our own.")
    return said if method is METHOD else ""
