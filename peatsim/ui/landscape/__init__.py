"""The Landscape page is in ``page``. Other pages need only its levers and the ways into it."""

from peatsim.ui.landscape.arrivals import open_plans, open_probe_strata, open_with
from peatsim.ui.landscape.levers import show_levers
from peatsim.ui.landscape.place import present_study

__all__ = ["open_plans", "open_probe_strata", "open_with", "present_study", "show_levers"]
