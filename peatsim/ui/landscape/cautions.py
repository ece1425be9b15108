"""Each caveat once: beside the answer if it changes it, and otherwise under one fold."""

import streamlit as st

from peatsim.i18n import _
from peatsim.plans import answer_words
from peatsim.plans.notices import method_spread, pressing_notices, study_notices
from peatsim.plans.settings import INPUTS
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on
from peatsim.policy.rests_on import RestsOn
from peatsim.reading.tables import LeftOut
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.table import left_out_notices
from peatsim.ui.landscape.best_plan import about_the_best
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.settings_fields import others_in_force
from peatsim.ui.text import escaped, show_notices


def rests_on(place: Place, study: Study) -> RestsOn:
    return place.kept("rests_on", study, lambda: study_rests_on(study, invented=place.is_invented))


def rows_left_out(place: Place) -> list[LeftOut]:
    """Those rows of a table that the totals lack."""
    read = place.table.result
    return [*place.strata.left_out, *(read.table.left_out if read else ())]


def beside_the_answer(place: Place, study: Study) -> None:
    """The spread between methods comes last, since it takes seconds on new land."""
    said = place.kept("pressing", study, lambda: pressing_notices(study))
    said = [*about_the_best(place, study), *said]
    if left_out := rows_left_out(place):
        said = [answer_words.left_out_warning(left_out), *said]
    if (land := place.real_land()) and any(part.kind != "not_peat" for part in land.left_out):
        said = [*said, answer_words.left_out_sentence(land)]
    if labels := [INPUTS[key].label for key in others_in_force(place.settings)]:
        said = [
            *said,
            _("Also set, under “How sure?”: {settings}.").format(settings=listed(labels)),
        ]
    st.caption(escaped(" ".join([method_spread(rests_on(place, study)), *said])))


def all_notes(place: Place, study: Study) -> list[str]:
    """About the land and all the plans, for a file. Slow, so only for when they are asked for."""
    land = place.real_land()
    read = land.notices if land else place.table_notes
    left_out = [answer_words.left_out_sentence(land), *left_out_notices(place.strata.left_out)]
    return list(
        filter(None, [*left_out, *read, *place.measurements.notices, *study_notices(study)])
    )


def lesser_notes(place: Place, study: Study) -> None:
    """Those that do not stand beside the answer."""
    said = {*pressing_notices(study), *left_out_notices(rows_left_out(place)[:1])}
    notes = _(answer_words.SCOPE), *all_notes(place, study)
    show_notices(note for note in notes if note not in said)
