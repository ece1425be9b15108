"""The conditions for earning credits: the scenarios settle some, and the user the others."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from peatsim.accounts.claim import Claim
from peatsim.accounts.terms import Answer, Terms
from peatsim.definitions.arrays import Flags, Floats
from peatsim.i18n import N_


class Verdict(IntEnum):
    PASSES = 0
    FAILS = 1
    UNANSWERED = 2
    NOT_APPLICABLE = 3
    # The water table moves so little that only a share of the area counts: see ``conduct``.
    PASSES_IN_PART = 4


class Condition(NamedTuple):
    """``label`` is a statement that must be true, not yet translated."""

    key: str
    label: str
    section: str

    @property
    def is_for_the_user(self) -> bool:
        """If so, ``key`` is also the term that holds the answer."""
        return self.key in Terms.model_fields


def _asked(key: str, section: str) -> Condition:
    return Condition(key, str(Terms.model_fields[key].title), section)


# Under any crediting rules, a project that fails one of these is never advised, funded or credited.
LAWS = (
    Condition(
        "no_new_drained_crop", N_("The project plants no new drained crop on peat"), "Inpres 5/2019"
    ),
    Condition("water_table_40_cm", N_("The project does not drain past 40 cm"), "PP 57/2016 §23"),
)
CONDITIONS = (
    Condition(
        "keeps_water_table", N_("The project does not lower the water table"), "VM0007 §4.3.1 (8)"
    ),
    Condition("burns_no_peat", N_("The project burns no peat"), "VM0007 §4.3.1 (11)"),
    Condition(
        "plants_only_if_rewetted", N_("The project plants only where it rewets"), "VM0007 §4.3.4"
    ),
    _asked("uses_no_nitrogen", "VM0007 §4.3.1 (10, 12)"),
    _asked("harms_no_neighbour", "VM0007 §4.3.1 (10, 12)"),
    _asked("displaces_no_use", "VM0007 §4.3.2 (13)"),
    _asked("conversion_is_legal", "VM0007 §4.3.3 (19)"),
    *LAWS,
)
_OF_ANSWER = {
    Answer.YES: Verdict.PASSES,
    Answer.NO: Verdict.FAILS,
    Answer.UNANSWERED: Verdict.UNANSWERED,
}


def _applies(claim: Claim, terms: Terms, key: str) -> Flags:
    """An answer touches only the land that it can be about."""
    only_where = {
        "uses_no_nitrogen": claim.may_fertilise,
        "harms_no_neighbour": claim.restored_share[-1] > 0,
        "displaces_no_use": claim.restored_share[-1] > 0,
        "conversion_is_legal": claim.baseline_converts,
    }
    is_project = (claim.effort_share > 0) | (claim.running_tco2e[-1] > 0)
    is_screened = terms.rules.standard.screens_eligibility or key in (law.key for law in LAWS)
    applies: Flags = is_project & is_screened & only_where.get(key, True)
    return applies


def verdicts(claim: Claim, terms: Terms) -> dict[str, NDArray[np.int8]]:
    """By the keys of ``CONDITIONS``, each site's ``Verdict``."""
    found = {}
    for condition in CONDITIONS:
        key = condition.key
        if condition.is_for_the_user:
            verdict = np.array(_OF_ANSWER[getattr(terms, key)])
        else:
            ends = [claim.meets[key] == 1, claim.meets[key] == 0]
            verdict = np.select(ends, [Verdict.PASSES, Verdict.FAILS], Verdict.PASSES_IN_PART)
        verdict = np.where(_applies(claim, terms, key), verdict, Verdict.NOT_APPLICABLE)
        found[key] = verdict.astype(np.int8)
    return found


def breaks_a_law(claim: Claim) -> Flags:
    """(site,): whether the project's own doing fails one of ``LAWS``."""
    found: Flags = np.any([claim.meets[law.key] == 0 for law in LAWS], axis=0)
    return found


def eligible_share(claim: Claim, terms: Terms) -> Floats:
    """(site,): the share of the claim that may earn credits. An open question takes nothing."""
    share = np.ones(len(claim.effort_share))
    for key, verdict in verdicts(claim, terms).items():
        in_part = np.where(verdict == Verdict.PASSES_IN_PART, claim.meets.get(key, 1.0), 1.0)
        share *= np.where(verdict == Verdict.FAILS, 0.0, in_part)
    return share
