"""What draining tropical peat does.

>>> from peatsim import load_scenario, simulate
>>> round(simulate(load_scenario("guidebook")).totals.net_tco2_ha_yr, 1)
74.9
"""

from peatsim.api.public import CompareResult, LandscapeResult, compare, landscape
from peatsim.errors import InputError
from peatsim.scenario import Scenario, changed, load_scenario
from peatsim.simulation import Result, simulate

__version__ = "0.3.0"
__all__ = [
    "CompareResult",
    "InputError",
    "LandscapeResult",
    "Result",
    "Scenario",
    "changed",
    "compare",
    "landscape",
    "load_scenario",
    "simulate",
]
