"""An invented district of five strata, the levers, and what a plan does there."""

from peatsim.plans.measures import Plan
from peatsim.plans.ready import Lever
from tests.plans.small_study import study_of

KEYS = ("name", "area_ha", "thickness_m", "land_use", "drainage_depth_cm", "drained_years_ago")
DISTRICT = [
    dict(zip(KEYS, row, strict=True)) | {"vegetation_age_years": 15}
    for row in [
        ("Wood", 1000, "5", "forest", 0, 0),
        ("Estate", 2000, "5", "oil_palm", 70, 15),
        ("Idle", 500, "5", "bare_ground", 50, 15),
        ("Village", 100, "5", "settlement", 50, 15),
        ("Logged", 400, "5", "drained_forest", 35, 15),
    ]
]
WOOD, ESTATE, IDLE, VILLAGE, LOGGED = DISTRICT
AGELESS = {"area_ha": 500, "thickness_m": "5", "land_use": "oil_palm"}
CLEARING = {"forest_loss_pct_yr": 1}
PROTECT, HOLD, REWET_IDLE, REWET_FOREST, RETIRE = (lever.measure() for lever in Lever)
# 25 years at 10%, and what it then costs to raise the water on a hectare and to watch over it.
ANNUITY = (1 - 1.1**-25) / 0.1
RAISING_USD_HA = 2050 + 10 * ANNUITY


def planned(measures, rows=DISTRICT, **settings):
    plan = measures if isinstance(measures, Plan) else Plan(measures=measures)
    return study_of(rows, plan, **settings)


def under(measures, rows=DISTRICT, **settings):
    return planned(measures, rows, **settings).answer.outcome
