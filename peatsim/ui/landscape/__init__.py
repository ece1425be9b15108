"""The Landscape page is in ``page``. Other pages need only its levers and the ways into it."""

from peatsim.ui.landscape.levers import show_levers
from peatsim.ui.landscape.saved_studies import open_plans, present_study
from peatsim.ui.landscape.state import open_probe_strata, open_with

__all__ = ["open_plans", "open_probe_strata", "open_with", "present_study", "show_levers"]
