"""What draining tropical peat does.

>>> from peatsim import load_scenario, simulate
>>> round(simulate(load_scenario("guidebook")).totals.net_tco2_ha_yr, 1)
74.9
"""

from importlib import import_module as _import_module

# Python binds a subpackage to its name when it first loads it. So the empty ``landscape`` is
# loaded now, and the function of that name then takes its place for good.
_import_module("peatsim.landscape")

from peatsim.api.public import CompareResult, LandscapeResult, compare, landscape  # noqa: E402
from peatsim.errors import InputError  # noqa: E402
from peatsim.scenario import Scenario, changed, load_scenario  # noqa: E402
from peatsim.simulation import Result, simulate  # noqa: E402

__version__ = "0.1.0"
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
