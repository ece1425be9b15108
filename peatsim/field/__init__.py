"""From field data to carbon stocks, and into a scenario. ``lab`` holds the single equations."""

from peatsim.field import lab
from peatsim.field.cores.carbon import Evidence
from peatsim.field.cores.survey import CoreSurvey, read_cores
from peatsim.field.cores.upscaling import AreaStock, upscale
from peatsim.field.dipwells.record import DipwellRecord, read_dipwells
from peatsim.field.planning.forms import record_sheet_html, template_xlsx
from peatsim.field.planning.sampling import SamplingPlan, plan_sampling
from peatsim.field.probes.survey import ProbeSurvey, read_probes
from peatsim.field.scenarios import with_core, with_subsidence
from peatsim.field.stock_settings import StockSettings
from peatsim.field.visits.change import StockChange, oxidation_share, stock_change
from peatsim.field.visits.pairing import SurveyPair, pair_surveys

__all__ = [
    "AreaStock",
    "CoreSurvey",
    "DipwellRecord",
    "Evidence",
    "ProbeSurvey",
    "SamplingPlan",
    "StockChange",
    "StockSettings",
    "SurveyPair",
    "lab",
    "oxidation_share",
    "pair_surveys",
    "plan_sampling",
    "read_cores",
    "read_dipwells",
    "read_probes",
    "record_sheet_html",
    "stock_change",
    "template_xlsx",
    "upscale",
    "with_core",
    "with_subsidence",
]
