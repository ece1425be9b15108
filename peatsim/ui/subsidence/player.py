"""The cross-section as a component, with its sentence and its data."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from peatsim.charts.cross_section import Film, player_script, player_style
from peatsim.i18n import _
from peatsim.tables.write import csv_bytes
from peatsim.ui import preview
from peatsim.ui.display import download
from peatsim.ui.text import escaped

_PLAYER = st.components.v2.component("cross_section", js=player_script(), css=player_style())


def show_film(make: Callable[[], Film]) -> None:
    """``make`` reads the session's state."""
    film = make()
    with st.container(gap="xsmall"):
        _PLAYER(data=preview.follow_sliders(film.picture, lambda: make().picture), key="film")
        with st.container(horizontal=True, vertical_alignment="center", key="film_meaning"):
            message = escaped(film.picture["words"]["message"])
            st.markdown(f"**{message}**  \n{escaped(film.meaning)}", width="stretch")
            download(
                _("Chart data"),
                "cross-section.csv",
                lambda: csv_bytes(pd.DataFrame(film.table)),
                type="tertiary",
            )
