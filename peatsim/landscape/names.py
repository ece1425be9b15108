"""Land uses and maturity classes, as tables in English and Indonesian name them."""

from functools import cache

from peatsim.definitions.choices import Choice
from peatsim.i18n import use_language
from peatsim.scenario import LandUse, Maturity
from peatsim.tables.units import squash

# "Plantation" and "perkebunan" name no crop, so they are left for the user to answer.
_OTHER_NAMES: dict[Choice, str] = {
    **{use: use.row.other_names for use in LandUse},
    Maturity.FIBRIC: "fibrik, mentah, fibrik mentah",
    Maturity.HEMIC: "hemik, setengah matang, hemik setengah matang",
    Maturity.SAPRIC: "saprik, matang, saprik matang",
}


@cache
def _keys_by_name(kind: type[Choice]) -> dict[str, str]:
    keys: dict[str, str] = {}
    for choice in kind:
        with use_language("en"):
            names = [choice.value, choice.label, *_OTHER_NAMES[choice].split(",")]
        keys |= dict.fromkeys(map(squash, names), choice.value)
    return keys


def key_for(name: str, kind: type[Choice]) -> str | None:
    """
    >>> key_for("Kelapa Sawit", LandUse), key_for("HEMIK", Maturity), key_for("Kebun", LandUse)
    ('oil_palm', 'hemic', None)
    """
    return _keys_by_name(kind).get(squash(name))
