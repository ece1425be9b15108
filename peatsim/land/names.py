"""Land uses, cover classes and maturity, as tables in English and Indonesian name them."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import NamedTuple

from peatsim.errors import quoted
from peatsim.i18n import LANGUAGES, _, use_language
from peatsim.land.cover import COVER_CLASSES, Meaning, Omitted
from peatsim.reading.tables.options import Options, check_choice
from peatsim.reading.tables.units import squash
from peatsim.scenario import LandUse, Maturity

_MATURITY_NAMES = {
    Maturity.FIBRIC: "fibrik, mentah, fibrik mentah",
    Maturity.HEMIC: "hemik, setengah matang, hemik setengah matang",
    Maturity.SAPRIC: "saprik, matang, saprik matang",
}
_MINERAL_NAMES = (
    "mineral, mineral soil, tanah mineral, non peat, not peat, non gambut, bukan gambut"
)
_IDLE_WORDS = {"land", "lahan", "area", "areal", "and", "dan", "with", "peat", "gambut"}
_SAME_WORDS = {
    "lk": "kering",
    "campuran": "campur",
    "bercampur": "campur",
    "swampy": "swamp",
    "bush": "shrub",
    "bushe": "shrub",
    "scrub": "shrub",
    "grasse": "gras",
    "farming": "agriculture",
}
_LOGGED = "bekas tebangan"
_PEAT = re.compile(r"peat|gambut|histosol|organosol|fibri|hemi[ckst]|sapri")
_NOT_PEAT = re.compile(r"(?:tanah|lahan)?(?:non|not|no|bukan|tidak|tanpa)(?:ber)?(?:peat|gambut).*")
# Such as "2.1. ", "211 - ", "b) " or "IV.2 ".
_ITEM_NUMBER = re.compile(r"^(?:[IVX]+[.)]|[A-Za-z][.)]|\d)[\d.]*[ .):_–-]*(?=[^\W\d])")
_BETWEEN_NAMES = re.compile(r"[/(),;:]| [-–] ")
_LONGEST_NAME = 100
_MOST_NAMED = 23


class _Known(NamedTuple):
    meaning: Meaning
    # Whether a notice should say what the name was taken for.
    is_our_reading: bool = False


def _words(name: str) -> frozenset[str]:
    """Without their order, plurals and "land": "Forest plantations" is "plantation forest"."""
    words = (squash(word).removesuffix("s") for word in re.split(r"[\W_]+", name))
    stems = {_SAME_WORDS.get(word, word).removesuffix("land") for word in words}
    return frozenset(stems - _IDLE_WORDS - {""})


@cache
def _known_names() -> dict[str | frozenset[str], _Known]:
    """Later entries win."""
    names = dict.fromkeys(_MINERAL_NAMES.split(","), _Known(Omitted.MINERAL))
    names[_LOGGED] = _Known(LandUse.DRAINED_FOREST)
    for language in LANGUAGES:
        with use_language(language):
            for use in LandUse:
                own = [use.value, use.label, *use.row.other_names.split(",")]
                names |= dict.fromkeys(own, _Known(use))
    for one in COVER_CLASSES:
        known = _Known(one.meaning, one.is_our_reading)
        names |= dict.fromkeys([one.name_id, one.name_en, *one.other_names.split(",")], known)
        # A table's own codes could be the same numbers, so a code is always spelt out.
        names[str(one.code)] = _Known(one.meaning, is_our_reading=True)
    return {form(name): known for name, known in names.items() for form in (squash, _words) if name}


def _whole(name: str) -> _Known | None:
    if re.fullmatch(r"[\d.,]+", name):
        # A GIS may write the code 2010 as 2010.0, but 20.10 is no code.
        return _known_names().get(re.sub(r"[.,]0+$", "", name))
    return _known_names().get(squash(name)) or _known_names().get(_words(name))


def without_number(name: str) -> str:
    """A class's leading number is not part of its name.

    >>> [without_number(name) for name in ("2.1. Oil palm", "b) Sawah", "2010")]
    ['Oil palm', 'Sawah', '2010']
    """
    return _ITEM_NUMBER.sub("", name.strip())


def _known(name: str) -> _Known | None:
    if len(name) > _LONGEST_NAME:
        return None
    name = without_number(name)
    if whole := _whole(name):
        return whole
    # In "Semak/Belukar (B)" the parts must agree; a short one may be a map's own symbol.
    parts = {part: _whole(part) for part in map(str.strip, _BETWEEN_NAMES.split(name))}
    found = [known for part, known in parts.items() if known or len(part) > 2]
    if None in found or len({known.meaning for known in found if known}) != 1:
        return None
    return max(filter(None, found))


def meaning_of(name: str) -> Meaning | None:
    """A land use, a reason to leave the land out, or None. A national code will do as the name.

    "Plantation" and "kebun" name no crop, so they are left for the user to answer.

    >>> [str(meaning_of(name)) for name in ("Kelapa Sawit", "20071", "Waterbody", "Kebun")]
    ['oil_palm', 'shrub', 'water', 'None']
    """
    known = _known(name)
    return known.meaning if known else None


def is_mineral(name: str) -> bool:
    """Whether a class of soil or of thickness says that there is no peat."""
    return meaning_of(name) is Omitted.MINERAL or bool(_NOT_PEAT.fullmatch(squash(name)))


def is_peat(name: str) -> bool:
    """Whether a class of soil says that it is peat."""
    return bool(_PEAT.search(squash(name))) and not is_mineral(name)


def cover_notices(names: Iterable[str], others: Mapping[str, Meaning] | None = None) -> list[str]:
    """What was taken for what, among the names that the user has not answered for.

    ``others`` has what the caller took for names that are not known here.
    """
    found = {name: known for name in names if (known := _known(name)) and known.is_our_reading}
    uses = {name: k.meaning for name, k in found.items() if isinstance(k.meaning, LandUse)}
    taken = [
        _("{name} as {use}").format(name=quoted(name), use=use.label.lower())
        for name, use in {**uses, **(others or {})}.items()
    ]
    wording = _("Cover classes were taken as the nearest land use, which is our reading: {list}.")
    more = "; …" * (len(taken) > _MOST_NAMED)
    return [wording.format(list="; ".join(taken[:_MOST_NAMED]) + more)] if taken else []


def answer_choices() -> dict[str, str]:
    """What an unknown name may be said to mean, by label."""
    return {use.label: use.value for use in LandUse} | {_("Leave it out"): Omitted.CHOSEN.value}


def given_answers(options: Options) -> dict[str, str]:
    """The keys that the user gave, by squashed name."""
    given: Mapping[str, str] = getattr(options, "land_use", {})
    answers = {}
    for name, use in given.items():
        meaning = meaning_of(use) if use != Omitted.CHOSEN else None
        if meaning is None:
            check_choice(use, answer_choices().values())
        answers[squash(name)] = str(meaning or use)
    return answers


@cache
def _maturities() -> dict[str, Maturity]:
    with use_language("en"):
        return {
            squash(name): one
            for one, names in _MATURITY_NAMES.items()
            for name in (one.value, one.label, *names.split(","))
        }


def maturity_of(name: str) -> Maturity | None:
    """
    >>> str(maturity_of("HEMIK"))
    'hemic'
    """
    return _maturities().get(squash(without_number(name)))
