"""Units a column may be in. The first of each set is the one that values are converted to."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from peatsim.i18n import N_


@dataclass(frozen=True)
class Unit:
    """``factor`` converts to the set's first unit. Only a ``usual`` unit is inferred at once."""

    name: str
    factor: float
    spellings: str = ""
    usual: bool = True


def squash(text: str) -> str:
    """Letters, digits and % alone, so that ways of writing the same thing compare equal.

    >>> squash("g cm⁻³"), squash("G/cm**3"), squash("Densité")
    ('gcm3', 'gcm3', 'densite')
    """
    return re.sub(r"[^\w%‰]|_", "", unicodedata.normalize("NFKD", text).casefold())


LENGTH_CM = (
    Unit("cm", 1, "centimeter centimeters centimetre centimetres sentimeter cmbs"),
    Unit("m", 100, "meter meters metre metres mbsf"),
    Unit("mm", 0.1, "millimeter millimeters millimetre millimetres milimeter", usual=False),
    Unit(N_("inch"), 2.54, "in inches", usual=False),
    Unit("ft", 30.48, "feet foot", usual=False),
)
LENGTH_M = tuple(Unit(u.name, u.factor / 100, u.spellings, u.usual) for u in LENGTH_CM)
LENGTH_M = (LENGTH_M[1], LENGTH_M[0], *LENGTH_M[2:])
_THOUSAND = "k 000 1000 103 thousand thousands ribu ribuan"
_MILLION = "m 000000 1000000 106 million millions juta jutaan"


def _multiple(name: str, unit: Unit, factor: float, prefixes: str) -> Unit:
    bases = squash(unit.name), *unit.spellings.split()
    spellings = " ".join(prefix + base for prefix in prefixes.split() for base in bases)
    return Unit(name, factor * unit.factor, spellings, usual=False)


_HECTARE = Unit("ha", 1, "hectare hectares hektar hektare")
AREA_HA = (
    _HECTARE,
    Unit("km²", 100, "sqkm", usual=False),
    Unit("m²", 1e-4, "sqm", usual=False),
    Unit("acre", 0.40468564224, "acres", usual=False),
    _multiple(N_("thousand ha"), _HECTARE, 1e3, _THOUSAND),
    _multiple(N_("million ha"), _HECTARE, 1e6, _MILLION),
)
_OF_CARBON = "gccm3 gocm3 goccm3 gomcm3 gccc tcm3"
# "gcm" and "kgm" are what remains where a code page has lost the ³.
DENSITY_G_CM3 = (
    Unit(
        "g/cm³", 1, "gcc gml grcm3 grcc gramcm3 gramscm3 gcm tm3 tonm3 mgm3 kgdm3 kgl " + _OF_CARBON
    ),
    Unit("kg/m³", 1e-3, "kgm gdm3 gl mgcm3 mgcc kgcm3 mgccm3"),
    Unit("cg/cm³", 0.01, usual=False),
)
PERCENT = (
    Unit("%", 1, "percent cent pct perc pc persen percentage wt% %wt %dw %dm %ww weight% g100g"),
    Unit(N_("fraction"), 100, "frac fraksi proportion gg kgkg gcg 01 dimensionless unitless"),
    Unit("g/kg", 0.1, "mgg gckg mgcg ‰ permil permille mil mille", usual=False),
)
MASS_G = (Unit("g", 1, "gr gram grams"), Unit("kg", 1e3, usual=False), Unit("mg", 1e-3, "", False))
VOLUME_CM3 = (Unit("cm³", 1, "cc ml"), Unit("dm³", 1e3, "liter litre", usual=False))
STOCK_T_HA = (
    Unit("t/ha", 1, "tcha mgha mgcha mgha1 tonha toncha"),
    Unit("kg/m²", 10, "kgcm2", usual=False),
    Unit("g/cm²", 100, "gccm2", usual=False),
    Unit("g/m²", 0.01, usual=False),
    Unit("t CO₂/ha", 12 / 44, "tco2eha tco2eqha tonco2ha mgco2ha", usual=False),
)
_USD_HA = Unit("USD/ha", 1, "usdhectare usdhektar usdhektare dollarsha perha perhectare perhektar")
COST_USD_HA = (_USD_HA, _multiple(N_("thousand USD/ha"), _USD_HA, 1e3, _THOUSAND))
KNOWN = (
    *(*LENGTH_CM, *AREA_HA, *DENSITY_G_CM3, *PERCENT),
    *(*MASS_G, *VOLUME_CM3, *STOCK_T_HA, *COST_USD_HA),
)


@cache
def by_spelling(units: tuple[Unit, ...]) -> dict[str, Unit]:
    found = {word: unit for unit in units for word in (squash(unit.name), *unit.spellings.split())}
    # "g/kg" is also written "g kg-1".
    per = {w + "1": unit for w, unit in found.items() if w.endswith(("gg", "kg", "ha", "cg", "ml"))}
    return per | found
