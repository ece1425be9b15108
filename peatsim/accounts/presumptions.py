"""What Verra presumes of the land until the user can show otherwise.

A presumption changes the credits alone. The avoided tonnes keep the baseline as it was stated.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from peatsim.accounts.standards import WATER_TABLE
from peatsim.accounts.terms import Answer, Terms
from peatsim.definitions.arrays import Integers, among
from peatsim.definitions.land_uses import CROPS, FORESTS, IDLE
from peatsim.i18n import N_
from peatsim.model.members import Members

# Nobody has a harvest there to dredge for.
MAY_SILT_UP = IDLE | FORESTS


class Presumption(NamedTuple):
    """One deduction from the credits. Its texts are not yet translated.

    Attributes:
        term: The term whose yes lifts it.
        evidence: What is presumed, and what would show otherwise.
        applied: From the land as it was stated to the land as Verra takes it.
    """

    term: str
    evidence: str
    applied: Callable[[Members], Members]

    def holds(self, terms: Terms) -> bool:
        """Whether the user has yet to say that they have the evidence."""
        return getattr(terms, self.term) is not Answer.YES

    def changed(self, members: Members) -> Integers:
        """The places of those members whose land it takes to be otherwise than stated."""
        taken = self.applied(members)
        differs = taken.drainage_depth_cm != members.drainage_depth_cm
        differs = differs | (taken.drains_maintained != members.drains_maintained)
        return np.flatnonzero(np.broadcast_to(differs.any(axis=0), members.count))


def _silting_up(members: Members) -> Members:
    silts = among(members.land_use, MAY_SILT_UP) & (members.drainage_depth_cm > 0)
    return replace(members, drains_maintained=members.drains_maintained & ~silts)


def _obeying_the_law(members: Members) -> Members:
    deepest_cm = np.where(among(members.land_use, CROPS), WATER_TABLE.value, np.inf)
    return replace(members, drainage_depth_cm=np.minimum(members.drainage_depth_cm, deepest_cm))


# By the keys of their deductions.
PRESUMPTIONS = {
    "law": Presumption(
        "can_show_law_unenforced",
        N_(
            "Crops are taken to obey the legal 40 cm, which is our cautious reading of Verra's"
            " rules. To lift this, show that the law is not enforced, and is broken on 30% of the"
            " smallest administrative unit around the project (VT0001 §2.1.2)."
        ),
        _obeying_the_law,
    ),
    "dredging": Presumption(
        "can_show_dredging",
        N_(
            "The drains of idle land and forest are taken to silt up. To lift this, show that they"
            " are dredged as the land sinks, with records of the work or of wells (VMD0042 §5.3)."
        ),
        _silting_up,
    ),
}


def as_presumed(members: Members, keys: Iterable[str]) -> Members:
    """The members under those ``PRESUMPTIONS`` that have these keys."""
    for key in keys:
        members = PRESUMPTIONS[key].applied(members)
    return members
