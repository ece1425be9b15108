"""Three figures that say how far the model can be trusted, then the detail behind each."""

from pathlib import Path

import streamlit as st

from peatsim.definitions.provenance import Status
from peatsim.evidence import field_results, parameters
from peatsim.evidence.checks import CheckKind
from peatsim.evidence.published import all_checks
from peatsim.evidence.slips import SLIPS
from peatsim.i18n import _
from peatsim.land import southeast_asia
from peatsim.ui.display import show_views
from peatsim.ui.evidence.field_results import against_field_results
from peatsim.ui.evidence.parameters import every_parameter
from peatsim.ui.evidence.parts import show_rows
from peatsim.ui.evidence.published import published_values
from peatsim.ui.evidence.real_project import a_real_project, a_real_region
from peatsim.ui.text import escaped

_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")


def _out_of(count: int | str, total: int) -> str:
    return _("{count} of {total}").format(count=count, total=total)


def _summary() -> None:
    found = all_checks()
    independent = [one for one in found if one.kind is CheckKind.INDEPENDENT]
    agreements, counts = field_results.agreements(), parameters.status_counts()
    fewest, most = min(agreements.values()), max(agreements.values())
    cards = (
        (
            _("Published values reproduced"),
            _out_of(sum(one.agrees for one in found), len(found)),
            _("Only {count} are independent tests, and {passed} of those agree.").format(
                count=len(independent), passed=sum(one.agrees for one in independent)
            ),
        ),
        (
            _("Field results that a method meets"),
            _out_of(f"{fewest}–{most}", len(field_results.STUDIES)),
            _("The studies disagree too. Quote a range, and name the method."),
        ),
        (
            _("Parameters read in the publication"),
            _out_of(counts[Status.PUBLISHED], sum(counts.values())),
            _("{quoted} are second-hand or unchecked, and {ours} are our own.").format(
                quoted=counts[Status.SECOND_HAND] + counts[Status.UNCHECKED],
                ours=counts[Status.CALIBRATED] + counts[Status.ASSUMPTION],
            ),
        ),
    )
    with st.container(key="evidence_summary"):
        for column, (label, value, sentence) in zip(st.columns(len(cards)), cards, strict=True):
            with column, st.container(gap=None):
                st.metric(label, value)
                st.caption(escaped(sentence))


def _slips() -> None:
    st.text(_("If your own sums differ from a source's, one of these may be why."))
    headers = [_("Where"), _("As printed"), _("In peatsim")]
    show_rows(headers, ([_(text) for text in slip] for slip in SLIPS), "slips")


def evidence() -> None:
    st.html(f"<style>{_STYLE}</style>")
    st.subheader(_("How far can you trust these figures?"), anchor=False)
    _summary()
    show_views(
        "evidence",
        {
            _("Published values"): published_values,
            _("Field results"): against_field_results,
            _("A real project"): a_real_project,
            _(southeast_asia.TITLE): a_real_region,
            _("Parameters"): every_parameter,
            _("Slips in the sources"): _slips,
        },
    )
