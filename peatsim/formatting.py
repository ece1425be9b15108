"""Numbers as readers of the current language write them, without false precision."""

import math
from collections.abc import Iterable
from itertools import count

from peatsim.i18n import _, current_language

_DECIMAL_AND_GROUP_MARKS = {"en": ".,", "id": ",."}
_LOCAL_MARKS = {
    language: str.maketrans(".,-", marks + "−")
    for language, marks in _DECIMAL_AND_GROUP_MARKS.items()
}


def _settled(value: float) -> float:
    """A tie such as 4,777,500 then rounds one way, whatever noise its sum has picked up."""
    return float(f"{value:.12g}")


def separators() -> str:
    """The decimal mark, then the thousands mark: the form Plotly's ``separators`` takes."""
    return _DECIMAL_AND_GROUP_MARKS[current_language()]


def number(value: float, decimals: int = 0) -> str:
    """A fixed count of decimals.

    >>> number(-6000.04, 1), number(-0.2)
    ('−6,000.0', '0')
    """
    return f"{_settled(value):z,.{decimals}f}".translate(_LOCAL_MARKS[current_language()])


def significant(value: float, digits: int = 3) -> str:
    """Round a result to significant digits.

    >>> significant(74.906), significant(11235956), significant(0.06684, 2)
    ('74.9', '11,200,000', '0.067')
    """
    if abs(value) < 1e-9 or not math.isfinite(value):
        return number(value)
    rounded = float(f"{_settled(value):.{digits}g}")
    return number(rounded, max(digits - 1 - math.floor(math.log10(abs(rounded))), 0))


def plain(value: float) -> str:
    """An input as it was typed, with no trailing zeros.

    >>> plain(6000.0), plain(0.0727)
    ('6,000', '0.0727')
    """
    return number(value, 6).rstrip("0").rstrip(separators()[0])


def percent(share: float, decimals: int = 0) -> str:
    """
    >>> percent(0.92)
    '92%'
    """
    return number(100 * share, decimals) + "%"


def tonnes_scale(largest_t: float) -> tuple[float, str]:
    """The divisor and unit that suit a set of masses, given the largest."""
    size_t = abs(float(f"{_settled(largest_t):.3g}"))
    if size_t >= 1e9:
        return 1e9, _("Gt")
    if size_t >= 1e6:
        return 1e6, _("Mt")
    return 1.0, _("t")


def tonnes(value_t: float) -> str:
    """
    >>> tonnes(11235956), tonnes(1872.7)
    ('11.2 Mt', '1,870 t')
    """
    divisor, unit = tonnes_scale(value_t)
    return f"{significant(value_t / divisor)} {unit}"


def usd(value: float) -> str:
    """
    >>> usd(-48_960_000), usd(7.256), usd(2.5e9)
    ('−49.0 million USD', '7.26 USD', '2.50 billion USD')
    """
    if abs(value) >= 999_500_000:
        return _("{amount} billion USD").format(amount=significant(value / 1e9))
    if abs(value) >= 999_500:
        return _("{amount} million USD").format(amount=significant(value / 1e6))
    return f"{significant(value)} USD"


def told_apart(names: Iterable[str]) -> list[str]:
    """The names, with a number after each that repeats an earlier one.

    >>> told_apart(["A", "A", "A (2)", "B"])
    ['A', 'A (2)', 'A (2) (2)', 'B']
    """
    found: dict[str, None] = {}
    for name in names:
        numbered = (f"{name} ({repeat})" if repeat > 1 else name for repeat in count(1))
        found[next(new for new in numbered if new not in found)] = None
    return list(found)
