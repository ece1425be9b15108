"""The eligibility screen, with a choice beside each condition that is the user's to answer."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from peatsim.accounts.eligibility import CONDITIONS, Verdict
from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.accounts.terms import Answer, Terms
from peatsim.definitions.arrays import Floats
from peatsim.i18n import _
from peatsim.policy.eligibility_words import answer_notices, eligibility_table
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.text import escaped

# A row shows the first of these that any site has.
_MARKS = {
    Verdict.FAILS: ":red[:material/cancel:]",
    Verdict.PASSES_IN_PART: ":orange[:material/error:]",
    Verdict.UNANSWERED: ":gray[:material/help:]",
    Verdict.PASSES: ":green[:material/check_circle:]",
    Verdict.NOT_APPLICABLE: ":gray[:material/remove:]",
}


def show_eligibility(
    eligibility: Mapping[str, Any],
    terms: Terms,
    name: str,
    apply: Callable[[str, Answer], object],
    area_ha: Floats | None = None,
) -> None:
    """``name`` keys the widgets, and ``apply`` is given a term's key and the new answer."""
    rows = zip(CONDITIONS, *eligibility_table(eligibility, area_ha).values(), strict=True)

    def row(key: str, markdown: str, label: str, about: str | None = None) -> None:
        text, choice = st.columns([4, 1], vertical_alignment="center", gap="xsmall")
        text.markdown(markdown, help=about)
        labels = {answer: answer.label for answer in Answer}
        shown = f"{name}:{key}", labels, getattr(terms, key), partial(apply, key)
        with choice:
            select_box(label, *shown, label_visibility="collapsed")

    with st.container(gap="xxsmall"):
        for condition, label, result, section in rows:
            key, found = condition.key, eligibility[condition.key]
            mark = next(mark for verdict, mark in _MARKS.items() if np.any(found == verdict))
            answer = getattr(terms, key, None)
            is_idle = answer is Answer.UNANSWERED and np.all(found == Verdict.NOT_APPLICABLE)
            said = f"{mark} {escaped(label)}. :small[:gray[{escaped(f'{result} · {section}')}]]"
            if answer and not is_idle:
                row(key, said, label)
            else:
                st.markdown(said)
        for presumed in PRESUMPTIONS.values():
            label = _(str(Terms.model_fields[presumed.term].title))
            mark = _MARKS[Verdict.UNANSWERED if presumed.holds(terms) else Verdict.PASSES]
            row(presumed.term, f"{mark} {escaped(label)}", label, _(presumed.evidence))
    if notices := answer_notices(eligibility, terms):
        st.caption(escaped(" ".join(notices)))
