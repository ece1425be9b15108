"""Scenarios: their inputs, presets, files and links."""

from peatsim.definitions.choices import Maturity
from peatsim.definitions.land_uses import LandUse
from peatsim.methods import Method
from peatsim.methods.measured import Measured
from peatsim.scenario.model import Scenario
from peatsim.scenario.parameters import Parameters
from peatsim.scenario.peat import Layer, Peat
from peatsim.scenario.presets import load_scenario
from peatsim.scenario.timeline import Change, Fire
from peatsim.scenario.validation import changed

__all__ = [
    "Change",
    "Fire",
    "LandUse",
    "Layer",
    "Maturity",
    "Measured",
    "Method",
    "Parameters",
    "Peat",
    "Scenario",
    "changed",
    "load_scenario",
]
