"""The guidebook's own method: Eq. 11, less what the roots breathe out."""

from peatsim.definitions.coefficient import Coefficient, Driver, Share, published
from peatsim.definitions.spec import SHARE
from peatsim.i18n import N_
from peatsim.methods import hooijer2010
from peatsim.methods.assumptions import OXIDATION_SHARE, from_co2
from peatsim.methods.hooijer2010 import PER_CM
from peatsim.methods.record import Demands, Depth, Number, Record, Site, none_by_land_use

ROOT_SHARE = Coefficient(
    "root_respiration_share",
    0.3,
    published(N_("Share of CO₂ from roots"), SHARE, 0, 1, N_("Agus et al. 2011, Eq. 12")),
    Share(Driver.SHARES, "roots"),
)


def oxidation_tco2_ha_yr(
    depth_cm: Number,
    per_cm: Number | float = PER_CM.default,
    root_share: Number | float = ROOT_SHARE.default,
) -> Number:
    """Agus et al. 2011, Eq. 12: Ebo = (1 - 0.3) × 0.91 × DD.

    >>> round(oxidation_tco2_ha_yr(60), 2)
    38.22
    """
    return (1 - root_share) * per_cm * depth_cm


def _demands(site: Site) -> Demands:
    per_cm, root_share = site.value(PER_CM), site.value(ROOT_SHARE)
    return from_co2(site, lambda now: oxidation_tco2_ha_yr(now.depth_cm, per_cm, root_share))


METHOD = Record(
    label=N_("Agus 2010 (guidebook)"),
    summary=N_(
        "Guidebook Eq. 12: CO₂ rises with drainage depth, less the share that roots breathe out."
    ),
    position=1,
    is_published=True,
    valid=hooijer2010.METHOD.valid,
    holds_dissolved_carbon=False,
    answers_to_depth=Depth.FULLY,
    answers_to_years_drained=False,
    coefficients=(PER_CM, ROOT_SHARE, OXIDATION_SHARE),
    coefficients_by_land_use=none_by_land_use,
    figures=(),
    demands=_demands,
)
