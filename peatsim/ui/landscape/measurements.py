"""What a user's wells and cores give the land, while it is being changed."""

from functools import partial

import streamlit as st

from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.plans.result_tables import decimals
from peatsim.ui.display import show_table
from peatsim.ui.field_data import dipwells
from peatsim.ui.landscape.place import Place
from peatsim.ui.table_reader import show_problem, show_reading
from peatsim.ui.text import show_notices


def check_measurements(place: Place) -> bool:
    """Ask about those that cannot be read, or show what they found. Returns whether all can."""
    wells, cores = place.readers.values()
    show_problem(wells, partial(dipwells.length_boxes, wells), can_cancel=False)
    show_problem(cores, can_cancel=False)
    if wells.problem or cores.problem:
        return False
    measured = place.measurements
    if measured.depths and len(table := measured.depths.labelled_groups()):
        st.markdown(f"**{_('Depths that the wells measure')}**")
        show_table(table, decimals(table), height="content")
    if peat := measured.peat:
        density, carbon = number(peat.bulk_density_t_m3, 3), number(peat.carbon_pct, 1)
        wording = _("Your cores give {density} t/m³ and {carbon}% carbon.")
        st.markdown(wording.format(density=density, carbon=carbon))
    show_notices(measured.notices)
    if (read := wells.result) and read.record:
        dipwells.level_settings(wells, read.record)
    show_reading(wells, _("How the wells were read"))
    show_reading(cores, _("How the cores were read"))
    return True
