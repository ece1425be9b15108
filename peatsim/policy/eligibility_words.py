"""The eligibility screen in words and as a table, for one site or for a landscape."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from peatsim.accounts.eligibility import CONDITIONS, Verdict
from peatsim.accounts.terms import Answer, Terms
from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, plain
from peatsim.i18n import N_, _

VERDICT_NAMES = {
    Verdict.PASSES: N_("Passes"),
    Verdict.FAILS: N_("Fails"),
    Verdict.UNANSWERED: N_("For you to answer"),
    Verdict.NOT_APPLICABLE: N_("Does not apply"),
    Verdict.PASSES_IN_PART: N_("Passes in part"),
}
_FAULTS = {
    "keeps_water_table": N_(
        "The project lowers the water table below where it stood. Land with 0 years drained"
        " counts as undrained until then."
    ),
    "burns_no_peat": N_(
        "The project burns peat, by a set fire or to replant. Give fires that nobody lights as a"
        " chance of wildfire."
    ),
    "plants_only_if_rewetted": N_("The project plants on peat without rewetting it."),
}
LAW_NAMES = {
    "no_new_drained_crop": N_("no new drained crop on peat"),
    "water_table_40_cm": N_("no drainage past 40 cm"),
}
_SLIGHT_FAULTS = {
    "keeps_water_table": N_(
        "The project lowers the water table by less than {depth} cm, so only a part of its claim"
        " is eligible ({section})."
    ),
    "plants_only_if_rewetted": N_(
        "The project plants on peat, and raises the water by less than {depth} cm, so only a part"
        " of its claim is eligible ({section})."
    ),
}


def eligibility_table(
    eligibility: Mapping[str, Any], area_ha: Floats | None = None
) -> dict[str, list[str]]:
    """A row a condition, from each site's verdicts. With ``area_ha``, each verdict has its area."""

    def result(found: Any) -> str:
        parts = []
        for verdict in (one for one in Verdict if np.any(found == one)):
            area = "" if area_ha is None else f": {number(area_ha[found == verdict].sum())} ha"
            parts.append(_(VERDICT_NAMES[verdict]) + area)
        return "; ".join(parts)

    return {
        _("Condition"): [_(one.label) for one in CONDITIONS],
        _("Result"): [result(eligibility[one.key]) for one in CONDITIONS],
        _("Section"): [one.section for one in CONDITIONS],
    }


def failure_notices(eligibility: Mapping[str, Any], terms: Terms) -> list[str]:
    """A sentence for each condition that costs any site its credits, or a part of them."""
    notices = []
    for key, label, section in CONDITIONS:
        if np.any(eligibility[key] == Verdict.FAILS):
            denied = _("You answered no to “{condition}”.").format(condition=_(label))
            text = _("Not eligible under {section}, so there are no credits. {why}")
            why = _(_FAULTS[key]) if key in _FAULTS else denied
            if key in LAW_NAMES:
                why = _("It breaks a rule: {rule}.").format(rule=_(LAW_NAMES[key]))
            notices.append(text.format(section=section, why=why))
        if np.any(eligibility[key] == Verdict.PASSES_IN_PART):
            depth = plain(terms.full_water_change_cm)
            notices.append(_(_SLIGHT_FAULTS[key]).format(depth=depth, section=section))
    return notices


def answer_notices(eligibility: Mapping[str, Any], terms: Terms) -> list[str]:
    """What is still to be answered, and the answers that had no effect."""
    asked, notices = [one for one in CONDITIONS if one.is_for_the_user], []
    if not terms.rules.standard.screens_eligibility:
        notices.append(_("Eligibility is screened under VM0007 only."))
    if any(np.any(eligibility[one.key] == Verdict.UNANSWERED) for one in asked):
        notices.append(_("The credits assume a yes to each question on eligibility that is open."))
    idle = _("Your answer to “{condition}” has no effect: that condition does not apply here.")
    return notices + [
        idle.format(condition=_(one.label))
        for one in asked
        if getattr(terms, one.key) is not Answer.UNANSWERED
        and np.all(eligibility[one.key] == Verdict.NOT_APPLICABLE)
    ]
