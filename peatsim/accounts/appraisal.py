"""From a claim to credits and money: a screening estimate after Verra's rules.

Arrays are per hectare, and (year, site) from year 1 or (site,). Tonnes are of CO2e. Tonnes and
dollars are linear in area, so those of a group of sites are sums.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peatsim.accounts.claim import Claim
from peatsim.accounts.crop_income import crop_income_usd_ha
from peatsim.accounts.eligibility import eligible_share, verdicts
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats, from_year_0, or_else, ratio


def uncertainty_share(interval_t: tuple[Floats, Floats], avoided_t: Floats) -> Floats:
    """Half the 90% range of all gases, over the estimate; 0 if nothing is avoided."""
    half_t = (interval_t[1] - interval_t[0]) / 2
    return np.where(avoided_t > NEGLIGIBLE_T_HA, ratio(half_t, avoided_t), 0.0)


def break_even_price(cost_usd: Floats, sold_present_tco2e: Floats) -> Floats:
    """In USD/t: NaN with no credits to sell, and negative if the project pays without them.

    ``cost_usd`` is the present value of all but the sales, as a positive sum.
    """
    return np.where(sold_present_tco2e > 0, ratio(cost_usd, sold_present_tco2e), np.nan)


def levelised_cost(paid_usd: Floats, avoided_present_tco2: Floats) -> Floats:
    """In USD/t: present dollars over tonnes that are discounted alike, or else waiting would always
    look cheap. It is NaN where those tonnes are not above 0.
    """
    return np.where(avoided_present_tco2 > 0, ratio(paid_usd, avoided_present_tco2), np.nan)


def _yearly(running: Floats) -> Floats:
    return np.diff(running, axis=0, prepend=0)


def _lasting(running: Floats) -> Floats:
    """A running total without what a later year takes back."""
    return np.maximum(np.minimum.accumulate(running[::-1], axis=0)[::-1], 0)


def _scaled_to(total: Floats, yearly: Floats) -> Floats:
    whole = yearly.sum(axis=0)
    scale = np.divide(total, whole, out=np.zeros_like(whole), where=whole != 0)
    scaled: Floats = yearly * scale + 0.0
    return scaled


def _part_of(credits: Floats, total: Floats, timing: Floats) -> Floats:
    """A source's ``total``, as near to its own ``timing`` as each year's ``credits`` allow."""
    wanted = _scaled_to(total, _yearly(_lasting(timing))).cumsum(axis=0)
    issued = credits.cumsum(axis=0)
    so_far = issued + np.minimum(np.minimum.accumulate(wanted - issued, axis=0), 0)
    # What the years to come have no room for falls earlier.
    part = _yearly(np.maximum(so_far, total - (issued[-1] - issued)))
    return np.where(part > NEGLIGIBLE_T_HA, np.minimum(part, credits), 0.0)


@dataclass(frozen=True, eq=False)
class Appraisal:
    """Made by ``appraise``. Each part is worked out when it is first asked for."""

    claim: Claim
    uncertainty_share: Floats
    terms: Terms
    restoration_usd_ha: Floats | float

    @cached_property
    def eligibility(self) -> dict[str, NDArray[np.int8]]:
        """(site,): a ``Verdict`` for each of ``eligibility.CONDITIONS``, by its key."""
        return verdicts(self.claim, self.terms)

    @cached_property
    def eligible_share(self) -> Floats:
        """(site,): 0 where a condition fails."""
        return eligible_share(self.claim, self.terms)

    @cached_property
    def claimed_tco2e(self) -> Floats:
        """(site,): what is left before leakage, uncertainty and the buffer take their shares."""
        total = self.claim.running_tco2e[-1] * self.eligible_share
        return np.where(total > NEGLIGIBLE_T_HA, total, 0.0)

    @property
    def _net_of_leakage(self) -> float:
        return 1 - self.terms.leakage_pct / 100

    def _uncertain_tco2e(self, amount: Floats, premium: Floats | float) -> Floats:
        """What uncertainty takes of an amount. The fire premium is spared (VMD0017)."""
        excess = np.clip(self.uncertainty_share - self.terms.allowed_uncertainty_pct / 100, 0, 1)
        taken: Floats = np.maximum(amount - premium, 0) * self._net_of_leakage * excess
        return taken

    @property
    def _buffered_peat_tco2e(self) -> Floats:
        """What the peat's buffer is a share of. For plants it is their stock, before leakage."""
        if self.terms.rules.standard.buffers_all_gases:
            return self.claim.sources_tco2e["peat"] * self._net_of_leakage
        return self.claim.peat_stock_tco2e

    @cached_property
    def shares_taken_tco2e(self) -> dict[str, Floats]:
        """(site,): the last three deductions, which are shares of ``claimed_tco2e``."""
        claim, claimed, eligible = self.claim, self.claimed_tco2e, self.eligible_share
        leakage = claimed * self.terms.leakage_pct / 100
        uncertainty = self._uncertain_tco2e(claimed, claim.fire_premium_tco2e * eligible)
        parts = [self._buffered_peat_tco2e, claim.running_tco2e[-1] - claim.sources_tco2e["peat"]]
        if self.terms.rules.standard.buffers_all_gases:
            # Each part has its own buffer, and a loss in one releases none of the other's.
            parts = [np.maximum(one, 0) for one in parts]
        buffer = (parts[0] + parts[1]) * eligible * self.terms.buffer_pct / 100
        buffer = np.clip(buffer, 0, np.maximum(claimed - leakage - uncertainty, 0))
        return {"leakage": leakage, "uncertainty": uncertainty, "buffer": buffer}

    @cached_property
    def _ruled_out_tco2e(self) -> dict[str, Floats]:
        avoided = np.maximum(self.claim.avoided_tco2e.sum(axis=0), 0)
        by_rule = {key: one * self.eligible_share for key, one in self.claim.taken_tco2e.items()}
        return {"eligibility": avoided * (1 - self.eligible_share), **by_rule}

    @property
    def deductions_tco2e(self) -> dict[str, Floats]:
        """(site,), in the order taken. None takes more than is left; ``fire`` may be negative."""
        return self._ruled_out_tco2e | self.shares_taken_tco2e

    @cached_property
    def credits_tco2e(self) -> Floats:
        """(site,), over the period."""
        left = self.claimed_tco2e - sum(self.shares_taken_tco2e.values())
        return np.where(left > NEGLIGIBLE_T_HA, left, 0.0)

    @cached_property
    def credits_by_source_tco2e(self) -> dict[str, Floats]:
        """(site,). A source that loses carbon earns nothing, and the others bear its loss."""
        earned = {}
        for source, amount in self.claim.sources_tco2e.items():
            is_peat = source == "peat"
            buffer = (
                (self._buffered_peat_tco2e if is_peat else amount) * self.terms.buffer_pct / 100
            )
            unsure = self._uncertain_tco2e(amount, self.claim.fire_premium_tco2e * is_peat)
            # A gain that its deductions use up keeps a trace, so that the parts always add up.
            left = np.maximum(amount * self._net_of_leakage - unsure - buffer, 1e-15 * amount)
            earned[source] = np.where(amount > 0, left, 0.0)
        whole: Any = sum(earned.values())
        return {key: self.credits_tco2e * ratio(one, whole) for key, one in earned.items()}

    @cached_property
    def _issued_share(self) -> Floats:
        """Each year's share of the credits. Nothing is issued that a later year takes back."""
        lasting = _yearly(_lasting(self.claim.running_tco2e))
        return _scaled_to(np.sign(self.claimed_tco2e), lasting)

    @cached_property
    def yearly(self) -> dict[str, Floats]:
        """The credit table. Credits are ``avoided_tco2e`` less the four columns that follow it.

        The last three columns split the credits by source.
        """
        claim, taken, issued = self.claim, self.shares_taken_tco2e, self._issued_share
        by_rule: Any = sum(claim.taken_tco2e.values())
        by_rule = _scaled_to(by_rule, claim.avoided_tco2e - _yearly(claim.running_tco2e))
        ineligible = _scaled_to(self._ruled_out_tco2e["eligibility"], claim.avoided_tco2e)
        by_rule = by_rule * self.eligible_share + ineligible
        less = {
            "leakage_tco2e": taken["leakage"] * issued,
            "deductions_tco2e": by_rule + taken["uncertainty"] * issued,
            "buffer_tco2e": taken["buffer"] * issued,
        }
        credits = left = self.credits_tco2e * issued
        carried = claim.avoided_tco2e - sum(less.values()) - credits
        of_plants = {}
        for source, timing in claim.timing_tco2e.items():
            part = _part_of(left, self.credits_by_source_tco2e[source], timing.astype(float))
            of_plants[f"credits_{source}_tco2e"], left = part, left - part
        return {
            "avoided_tco2": claim.avoided_tco2,
            "avoided_tco2e": claim.avoided_tco2e,
            **less,
            "carried_tco2e": np.where(np.abs(carried) > 1e-9, carried, 0.0),
            "credits_tco2e": credits,
            "credits_peat_tco2e": left,
            **of_plants,
        }

    @cached_property
    def _discount(self) -> Floats:
        """(year, 1), from year 0."""
        years = np.arange(len(self.claim.running_tco2e) + 1.0)[:, None]
        factors: Floats = (1 + self.terms.discount_rate_pct / 100) ** -years
        return factors

    def discounted(self, yearly: Floats) -> Floats:
        """(site,): the present value of amounts that fall at the end of each year."""
        total: Floats = (yearly * self._discount[1:]).sum(axis=0)
        return total

    @property
    def sold_present_tco2e(self) -> Floats:
        """(site,): the credits, discounted as their sales are."""
        return self.discounted(self.credits_tco2e * self._issued_share)

    @cached_property
    def flows_usd(self) -> dict[str, Floats]:
        """Each kind of money against the baseline, not discounted. None is below 0."""
        claim, terms = self.claim, self.terms
        achieved = 1 + (terms.project_yield_pct / 100 - 1) * claim.wetter_crop_share.astype(float)
        income = crop_income_usd_ha(claim.project_harvests, terms) * achieved
        income -= crop_income_usd_ha(claim.baseline_harvests, terms)
        sold_tco2e = self.credits_tco2e * self._issued_share
        return {
            "sales": sold_tco2e * terms.carbon_price_usd_tco2e,
            "gained_income": np.maximum(income, 0),
            "lost_income": np.maximum(-income, 0),
            "restoration": _yearly(claim.restored_share.astype(float)) * self.restoration_usd_ha,
            "transaction": sold_tco2e * terms.transaction_usd_tco2e,
            "running": claim.managed_share.astype(float) * terms.running_usd_ha_yr,
        }

    @property
    def yearly_usd(self) -> dict[str, Floats]:
        """From year 0 and discounted, against the baseline; a cost is negative."""
        flows = {key: from_year_0(0, yearly) for key, yearly in self.flows_usd.items()}
        signed = {
            "sales": flows["sales"],
            "opportunity": flows["gained_income"] - flows["lost_income"],
            # It is paid at the start of its year.
            "restoration": -np.roll(flows["restoration"], -1, axis=0),
            "transaction": -flows["transaction"],
            "running": -flows["running"],
        }
        return {key: yearly * self._discount for key, yearly in signed.items()}

    @cached_property
    def present_usd(self) -> dict[str, Floats]:
        """(site,): Σ amount / (1 + r)^year. Together they are the net present value."""
        return {key: one.sum(axis=0) + 0.0 for key, one in self.yearly_usd.items()}

    @property
    def paid_usd(self) -> Floats:
        """(site,): the present cost of works, monitoring and the income that owners lose.

        What owners gain pays for none of those, and selling a credit is paid out of its price.
        """
        lost_usd = self.discounted(self.flows_usd["lost_income"])
        return lost_usd - self.present_usd["restoration"] - self.present_usd["running"]

    @property
    def paid_yearly_usd(self) -> Floats:
        """The same as ``paid_usd`` by year, not discounted."""
        flows = self.flows_usd
        return flows["restoration"] + flows["running"] + flows["lost_income"]

    @property
    def price_usd_tco2e(self) -> Floats:
        """(site,): see ``break_even_price``."""
        cost_usd: Any = -sum(one for key, one in self.present_usd.items() if key != "sales")
        return break_even_price(cost_usd, self.sold_present_tco2e)


def appraise(
    claim: Claim,
    uncertainty_share: Floats,
    terms: Terms,
    restoration_usd_ha: Floats | None = None,
) -> Appraisal:
    """``restoration_usd_ha`` is each site's own cost; the terms' holds where it is NaN."""
    usual_usd_ha = terms.restoration_usd_ha
    own = usual_usd_ha if restoration_usd_ha is None else or_else(restoration_usd_ha, usual_usd_ha)
    return Appraisal(claim, uncertainty_share, terms, own)
