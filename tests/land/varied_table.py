"""A table of strata that uses most columns."""

import pandas as pd

from peatsim.land.strata_columns import MAIN_KEYS
from peatsim.land.strata_sheet import sheet_of

_EXAMPLE_KEYS = (*MAIN_KEYS, "vegetation_age_years", "fire_probability_per_yr")
_RESTORED = "restored_forest"
_EXAMPLE = (
    ("Dome forest", 14000, "7.5", "forest", 0, 0, None, None, None, None, None),
    ("Logged forest", 9000, "5.5", "drained_forest", 45, 15, None, 10, 1, None, 0.022),
    ("Burnt shrub", 7500, "300-500 cm", "shrub", 65, 25, _RESTORED, 10, 1, 20, 0.036),
    ("Coastal shrub", 3000, "50-100 cm", "shrub", 40, 30, _RESTORED, 10, 2, 20, 0.036),
    ("Palm estate", 8000, "4.2", "oil_palm", 75, 15, None, 40, 1, 15, None),
    ("Village palms", 3500, "100-200 cm", "oil_palm", 60, 12, "sago", 20, 5, 12, None),
    ("Pulpwood", 6000, "6", "acacia", 80, 18, _RESTORED, 10, 3, 18, None),
    ("Vegetable fields", 1500, "100-200 cm", "cropland", 50, 30, "paddy", 10, 1, 1, None),
)


def example_sheet():
    return sheet_of(pd.DataFrame(_EXAMPLE, columns=list(_EXAMPLE_KEYS)))
