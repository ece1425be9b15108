"""The layout that most pages share: levers, one large answer, and settings."""

from typing import Literal, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


class Layout(NamedTuple):
    """In a phone's reading order. On a wider screen, the answer stands beside the other two."""

    controls: DeltaGenerator
    answer: DeltaGenerator
    settings: DeltaGenerator


def workbench(gap: Literal["xsmall", "small"] = "small") -> Layout:
    """Fill the answer first where a slider moves it, since that is what the user waits for."""
    with st.container(key="workbench"):
        return Layout(st.container(gap=gap), st.container(gap="xsmall"), st.container(gap=gap))
