"""Money in words, the same for a comparison and for a plan."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from peatsim.accounts.cash_flow import CashFlow
from peatsim.accounts.terms import Terms
from peatsim.formatting import plain, usd
from peatsim.i18n import _


class Worth(NamedTuple):
    """What a project is worth today. It has no break-even price if it has no credits to sell."""

    npv_usd: float
    break_even_usd_tco2e: float | None
    is_lawful: bool


def bankable(worth: Worth, flow: CashFlow, terms: Terms, first_year: int | None = None) -> str:
    """Yes or no, with the break-even price, the payback year and the most money needed at once.

    The verdict discounts the money and the payback does not, so a project whose income comes early
    can be bankable and yet never pay back. With a ``first_year``, that year is a calendar year.
    """
    if not worth.is_lawful:
        return _("No. It breaks a rule.")
    if worth.break_even_usd_tco2e is None:
        said = _("No. There are no credits to sell, at any price.")
        if worth.npv_usd > 0:
            said = _("Yes, from crops alone. There are no credits to sell, at any price.")
    elif worth.npv_usd >= 0:
        said = _("Yes. It breaks even at {even} a credit, and the price is {price}.")
    else:
        said = _("No. It breaks even at {even} a credit, and the price is {price}.")
    if (year := flow.payback_year) is None and flow.most_needed_usd:
        early = _("It needs {rate}% interest on its early income, or else it falls {most} short.")
        never = _("It needs up to {most} at one time, and does not pay back in the period.")
        said += " " + (early if worth.npv_usd > 0 else never)
    elif flow.most_needed_usd:
        said += " " + _("It needs up to {most} at one time, and pays back in {year}.")
    return said.format(
        even=usd(worth.break_even_usd_tco2e or 0),
        price=usd(terms.carbon_price_usd_tco2e),
        rate=plain(terms.discount_rate_pct),
        most=usd(flow.most_needed_usd),
        year=first_year + year - 1 if first_year and year else _("year {year}").format(year=year),
    )


def who_pays(present_usd: Mapping[str, float]) -> str:
    """From a plan's or a project's totals, under the keys of ``plans.figures``."""
    wordings = {
        "needed_usd": _("Whoever funds it pays {amount}."),
        "owners_pay_usd": _("Owners pay {amount} themselves, to keep the law."),
        "lost_income_usd": _("Of the cost, {amount} is crop income that is given up."),
        "sales_usd": _("Its credits would sell for {amount}."),
        "owners_gain_usd": _("Owners gain {amount} in crop income."),
    }
    amounts = ((wording, present_usd.get(key, 0)) for key, wording in wordings.items())
    said = [wording.format(amount=usd(amount)) for wording, amount in amounts if amount >= 0.5]
    return " ".join(said) or _("It costs nothing.")


def yield_notice(terms: Terms) -> str:
    """For a project that raises the water under a crop. It is empty if the user set a yield."""
    said = _("Raising the water to 40 cm is taken to cost the crops no yield.")
    return said if terms.project_yield_pct == Terms().project_yield_pct else ""


def cash_flow_table(flow: CashFlow, first_year: int | None = None) -> dict[str, Any]:
    """Columns by their headers, with a row for each year. Nothing is discounted."""
    names = _("Spending"), _("Credit sales"), _("Owners gain"), _("Balance so far")
    years = [(first_year or 1) + passed for passed in range(len(flow.sales_usd))]
    columns = zip(names, (*flow, flow.balance_usd), strict=True)
    return {_("Year"): years} | {f"{name} (USD)": values for name, values in columns}
