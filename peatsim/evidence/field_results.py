"""The methods against field results to which none of them was calibrated."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.definitions.choices import Choice
from peatsim.definitions.factors import CO2_PER_C
from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import CM_YR
from peatsim.evidence.guidebook import TCO2_HA_YR
from peatsim.evidence.parameters import method_name
from peatsim.formatting import number, plain
from peatsim.i18n import N_, _
from peatsim.methods import PUBLISHED_METHODS
from peatsim.methods.hooijer2012 import SITE_DEPTH_CM
from peatsim.model.engine import run
from peatsim.model.schedule import members_of
from peatsim.scenario import LandUse, Method, changed
from peatsim.scenario.presets import preset

METHODS = PUBLISHED_METHODS
# The studies' sites are past the early drop, and of many ages. One year has to stand for them.
USUAL_YEAR = 20
# Where we have no spread from the study.
ASSUMED_SPREAD = 0.2


class Measure(Choice):
    SUBSIDENCE = "subsidence", N_("Subsidence in plantations")
    LOSS = "loss", N_("CO₂ from plantations")
    FOREST = "forest", N_("Subsidence in forest")

    @property
    def unit(self) -> str:
        return _(TCO2_HA_YR if self is Measure.LOSS else CM_YR)

    def text(self, value: float) -> str:
        return number(value, 0 if self is Measure.LOSS else 1)


class Fit(Choice):
    LOWER = "lower", N_("Too low")
    WITHIN = "within", N_("Agrees")
    HIGHER = "higher", N_("Too high")


@dataclass(frozen=True)
class Study:
    """``about`` is marked for translation. What we do not have from a study is None."""

    source: str
    status: Status
    about: str
    measure: Measure
    value: float
    spread: float | None = None
    depth_cm: float | None = None
    depth_spread_cm: float | None = None

    @property
    def compared_at_cm(self) -> float:
        return self.depth_cm or SITE_DEPTH_CM

    @property
    def result_text(self) -> str:
        digits = 0 if self.measure is Measure.LOSS and self.value % 1 == 0 else 1
        figures = " ± ".join(number(one, digits) for one in (self.value, self.spread) if one)
        words = _("{result} at {depth} cm") if self.depth_cm else _("{result}, depth unknown")
        result = f"{figures} {self.measure.unit}"
        return words.format(result=result, depth=plain(self.compared_at_cm))

    def fit(self, value: float) -> Fit:
        if abs(value - self.value) <= (self.spread or ASSUMED_SPREAD * self.value):
            return Fit.WITHIN
        return Fit.LOWER if value < self.value else Fit.HIGHER


_EVANS, _COUWENBERG = "Evans et al. 2019", "Couwenberg & Hooijer 2013"
_SHARED_SITES = N_("Plantations drained for 5 to 19 years. Some sites are also Hooijer's.")
STUDIES = (
    Study(
        _EVANS, Status.SECOND_HAND, N_("Acacia plantations."), Measure.SUBSIDENCE, 4.3, 2, 70, 17
    ),
    Study(_COUWENBERG, Status.PUBLISHED, _SHARED_SITES, Measure.SUBSIDENCE, 4.2),
    Study(
        "Hoyt et al. 2020",
        Status.PUBLISHED,
        N_("Radar over 2.7 million ha of mixed land use, so not plantations alone."),
        Measure.SUBSIDENCE,
        2.2,
    ),
    Study(
        "Carlson et al. 2015",
        Status.PUBLISHED,
        N_("A review of plantations: 20 (18 to 22) t of carbon. Some sites are also Hooijer's."),
        Measure.LOSS,
        20 * CO2_PER_C,
        2 * CO2_PER_C,
        70,
    ),
    Study(_COUWENBERG, Status.PUBLISHED, _SHARED_SITES, Measure.LOSS, 66),
    Study(
        "Deshmukh et al. 2023",
        Status.PUBLISHED,
        N_(
            "Flux towers over acacia: about half the pole results. It counts all gases and the"
            " trees, while the methods count peat CO₂. The depth is second-hand."
        ),
        Measure.LOSS,
        35.2,
        4.7,
        65,
    ),
    Study(
        _EVANS,
        Status.SECOND_HAND,
        N_("Forest beside the plantations."),
        Measure.FOREST,
        3.4,
        1.8,
        47,
        22,
    ),
)
# The range for which Eq. 11 and 12 hold.
DEPTHS_CM = tuple(sorted({*range(30, 121, 10), *(one.compared_at_cm for one in STUDIES)}))
LAST_YEAR = 50


@lru_cache(maxsize=2 * len(METHODS))
def _yearly(method: Method, land_use: LandUse) -> tuple[Floats, Floats]:
    """Subsidence and CO2 on Hooijer's deep peat: (year, depth)."""
    site = changed(preset("hooijer-acacia"), {"method": method, "land_use": land_use})
    sites = [changed(site, {"drainage_depth_cm": depth_cm}) for depth_cm in DEPTHS_CM]
    ledger = run(members_of(sites, LAST_YEAR))
    return ledger.subsidence_cm, ledger.e_bo_tco2_ha


def curve(method: Method, measure: Measure, year: int = USUAL_YEAR) -> Floats:
    """What the engine gives at each of ``DEPTHS_CM``, so many years after drainage."""
    land_use = LandUse.DRAINED_FOREST if measure is Measure.FOREST else LandUse.ACACIA
    subsidence_cm, loss_tco2_ha = _yearly(method, land_use)
    return np.array((loss_tco2_ha if measure is Measure.LOSS else subsidence_cm)[year])


def estimates(study: Study, year: int = USUAL_YEAR) -> dict[Method, float]:
    column = DEPTHS_CM.index(study.compared_at_cm)
    return {method: float(curve(method, study.measure, year)[column]) for method in METHODS}


def agreements(year: int = USUAL_YEAR) -> dict[Method, int]:
    """How many of the results each method agrees with."""
    return {
        method: sum(one.fit(estimates(one, year)[method]) is Fit.WITHIN for one in STUDIES)
        for method in METHODS
    }


def finding(study: Study, year: int = USUAL_YEAR) -> str:
    """Which methods miss the study, and on which side."""
    fits = {method: study.fit(value) for method, value in estimates(study, year).items()}
    if len(set(fits.values())) == 1:
        return {
            Fit.WITHIN: _("Every method agrees with it."),
            Fit.LOWER: _("Every method gives less."),
            Fit.HIGHER: _("Every method gives more."),
        }[fits[METHODS[0]]]
    sentences = {
        Fit.LOWER: _("Too low: {methods}."),
        Fit.HIGHER: _("Too high: {methods}."),
    }
    return " ".join(
        sentence.format(methods=", ".join(m.label for m in METHODS if fits[m] is side))
        for side, sentence in sentences.items()
        if side in fits.values()
    )


def ground_rules(year: int = USUAL_YEAR) -> str:
    return _(
        "Our assumptions: each method is run on the deep peat of Hooijer et al. 2012, and read in"
        " year {year} after drainage. It agrees if it lies within the study's own spread, or within"
        " {spread}% where we have none. A study whose depth we do not know is compared at"
        " {depth} cm. A method that gives CO₂ gets its subsidence from the oxidation share. A"
        " method is marked second-hand or unchecked if we read none of its factors in their source."
    ).format(year=year, spread=plain(100 * ASSUMED_SPREAD), depth=plain(SITE_DEPTH_CM))


def table(year: int = USUAL_YEAR) -> dict[str, list[Any]]:
    """For download, with numbers as numbers."""
    return {
        _("Study"): [one.source for one in STUDIES],
        _("Status"): [one.status.label for one in STUDIES],
        _("Quantity"): [one.measure.label for one in STUDIES],
        _("Unit"): [one.measure.unit for one in STUDIES],
        _("Found in the field"): [one.value for one in STUDIES],
        _("Spread (±)"): [one.spread for one in STUDIES],
        _("Compared at (cm)"): [one.compared_at_cm for one in STUDIES],
        _("Years since drainage"): [year] * len(STUDIES),
        **{method_name(m): [estimates(one, year)[m] for one in STUDIES] for m in METHODS},
        _("Remark"): [f"{_(one.about)} {finding(one, year)}" for one in STUDIES],
    }
