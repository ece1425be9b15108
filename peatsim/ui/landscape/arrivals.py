"""Going to the Landscape page with something from another page. None of this is for a callback."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from peatsim.i18n import N_
from peatsim.land.examples import probe_sheet
from peatsim.plans.measures import Plan
from peatsim.plans.saving import SavedLandscape
from peatsim.ui.frame import go_to
from peatsim.ui.landscape.land_change import begin_change, put_in_use
from peatsim.ui.landscape.place import Place
from peatsim.ui.state import CURRENT

if TYPE_CHECKING:
    from peatsim.field import ProbeSurvey

_FROM_PROBES = N_(
    "Thickness classes of your probe survey. Land use and drainage are those of the scenario in"
    " Explore: correct them in the table."
)


def open_plans(plans: Sequence[Plan], saved_study: SavedLandscape) -> None:
    """With these plans on that study, or with its own if there are none."""
    put_in_use(Place.of_study(replace(saved_study, plans=plans or saved_study.plans, chosen=0)))
    go_to("landscape")


def open_with(measurement: str) -> None:
    """With the "depths" or the "peat" that Field data has read, and the answers given there."""
    # Field data imports this package.
    from peatsim.ui.field_data import cores, dipwells

    there = dipwells.well_reader() if measurement == "depths" else cores.core_reader()
    if attempt := there.accepted:
        reader = begin_change().place.readers[measurement]
        reader.open(attempt.name, attempt.data)
        reader.set_options(**vars(attempt.options))
    go_to("landscape")


def open_probe_strata(survey: "ProbeSurvey") -> None:
    """With a table that has a row for each thickness class."""
    begin_change().start(Place(sheet=probe_sheet(survey, CURRENT.scenario), title=_FROM_PROBES))
    go_to("landscape")
