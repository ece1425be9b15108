"""Land uses and maturity classes, as tables in English and Indonesian name them."""

from functools import cache

from peatsim.i18n import use_language
from peatsim.scenario import LandUse, Maturity
from peatsim.scenario.choices import Choice
from peatsim.tables.units import squash

# "Plantation" and "perkebunan" name no crop, so they are left for the user to answer.
_OTHER_NAMES: dict[Choice, str] = {
    LandUse.FOREST: "primary forest, natural forest, undrained forest, pristine forest, "
    "peat swamp forest, swamp forest, peat forest, primary swamp forest, hutan, hutan alam, "
    "hutan utuh, "
    "hutan primer, hutan rawa, hutan gambut, hutan rawa gambut, hutan rawa primer",
    LandUse.DRAINED_FOREST: "degraded forest, secondary forest, logged forest, disturbed forest, "
    "secondary swamp forest, hutan sekunder, hutan rawa sekunder, hutan terdegradasi, "
    "hutan terdrainase, hutan bekas tebangan",
    LandUse.OIL_PALM: "palm oil, oil palm plantation, smallholder oil palm, sawit, kelapa sawit, "
    "kebun sawit, kebun kelapa sawit, perkebunan sawit, perkebunan kelapa sawit, sawit rakyat",
    LandUse.ACACIA: "acacia plantation, pulpwood, pulpwood plantation, timber plantation, akasia, "
    "hti, hti akasia, hutan tanaman, hutan tanaman industri",
    LandUse.RUBBER: "rubber plantation, karet, kebun karet, perkebunan karet",
    LandUse.SAGO: "sago palm, sago plantation, sagu, kebun sagu, perkebunan sagu",
    LandUse.CROPLAND: "crops, annual crops, agriculture, farmland, dryland agriculture, ladang, "
    "tegalan, pertanian, lahan pertanian, pertanian lahan kering, tanaman semusim",
    LandUse.PADDY: "rice, paddy rice, rice paddy, paddy field, rice field, sawah, padi, padi sawah",
    LandUse.SHRUB: "shrubs, shrubland, scrub, swamp shrub, semak, belukar, semak belukar, "
    "belukar rawa, semak belukar rawa",
    LandUse.RESTORED_FOREST: "restoration, reforestation, restored, hutan restorasi, restorasi, "
    "reboisasi, revegetasi",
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
