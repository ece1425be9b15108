"""From the codes of cover maps to land uses."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _, current_language
from peatsim.land.cover import COVER_CLASSES, Meaning, Omitted
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.known_legends import KNOWN_LEGENDS, fitting_legends, meanings_by_name
from peatsim.land.maps.legends import Legend, code_of
from peatsim.land.maps.matching import are_fills, ask_all, fills_notice, no_effect
from peatsim.land.names import answer_choices, cover_notices, meaning_of, without_number
from peatsim.reading.geodata.grid import Cells, Classes, Grid
from peatsim.reading.tables import Questions
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.units import squash
from peatsim.scenario import LandUse

_NATIONAL = {
    squash(name): one for one in COVER_CLASSES for name in (str(one.code), one.name_id, one.name_en)
}
# A map's "peat swamp forest" may well be drained. These names say that it is not.
_INTACT = re.compile(r"prim|intact|undrained|pristine|utuh|hrp|hmp")
_TREES = re.compile(r"^(tree|forest|mangrove|peatswamp)")
_NO_SUCH_CLASS = N_("no such class lies on the peat")


class CoverQuestions(Questions):
    """About codes that would fit the ``KNOWN_LEGENDS`` with the keys ``legends``.

    ``asked`` is the question without the advice on how to name such a legend in a command.
    """

    def __init__(self, asked: Questions, legends: Sequence[str]) -> None:
        wording = _("If the map is {name}, give {key} as its legend instead.")
        advice = (wording.format(name=KNOWN_LEGENDS[key].name, key=key) for key in legends)
        super().__init__(" ".join([asked.text, *advice]), asked.parts)
        self.asked, self.legends = asked, tuple(legends)


@dataclass(frozen=True)
class Cover:
    """``depth_cm`` is None unless the user gives one."""

    name: str
    land_use: Meaning
    depth_cm: float | None

    @property
    def is_simulated(self) -> bool:
        return isinstance(self.land_use, LandUse)


@dataclass(frozen=True, eq=False)
class Covers:
    """Each of ``maps`` has the places of ``kinds`` as its index.

    ``codes`` says what each value on the peat was read as.
    """

    maps: tuple[Classes, ...]
    kinds: tuple[Cover, ...]
    notices: tuple[str, ...]
    codes: Mapping[str, Cover]


def _key(name: str) -> str:
    """The same for all of a national class's names. A number keeps its sign and its point."""
    key = squash(name) if any(map(str.isalpha, name)) else code_of(name)
    return str(_NATIONAL[key].code) if key in _NATIONAL else key


def _label(code: str, legend: Legend) -> str:
    """A national code goes by its name."""
    label = legend.names.get(code_of(code), code)
    if national := _NATIONAL.get(code_of(label)) if label[0].isdigit() else None:
        return national.name_id if current_language() == "id" else national.name_en
    return label


def _public_name(label: str) -> str | None:
    """The key in ``meanings_by_name`` of a public map's class."""
    name = squash(without_number(label))
    return name if name in meanings_by_name() else None


def _are_trees(label: str) -> bool:
    """Whether a class is forest or trees, and does not say if they are intact or drained."""
    if name := _public_name(label):
        return bool(_TREES.search(name))
    is_clear = _INTACT.search(squash(label)) or squash(label) == LandUse.FOREST.value
    return meaning_of(label) is LandUse.FOREST and not is_clear


def _meaning(label: str) -> Meaning | None:
    meaning = meaning_of(label) or meanings_by_name().get(_public_name(label) or "")
    return None if _are_trees(label) else meaning


def cover_meaning(code: str, legend: Legend) -> str | None:
    """What tells a map's class attribute from its others."""
    label = _label(code, legend)
    return meaning_of(label) or _public_name(label) or legend.names.get(code_of(code))


def _codes_called(name: str, labels: Mapping[str, str]) -> list[str]:
    """The codes that a user means by a code or by a class's name."""
    return [code for code, label in labels.items() if _key(name) in (_key(code), _key(label))]


def _depths_cm(
    labels: Mapping[str, str], uses: Mapping[str, Meaning], legend: Legend, options: MapOptions
) -> tuple[dict[str, float | None], list[str]]:
    """By code; and a notice for each depth that is given for no land.

    A depth for a class counts before one for its land use, and both before a legend.
    """
    by_use = {code: legend.depths_cm.get(code_of(code)) for code in uses}
    by_class, notices = dict[str, float](), []
    for name, depth_cm in options.depth_cm.items():
        own, use = _codes_called(name, labels), meaning_of(name)
        is_class = own or _key(name) in {*_NATIONAL, *map(_key, legend.names)}
        if not (use or is_class):
            wording = _(
                "{name} is given a depth, but is no land use or cover. The covers: {names}."
            )
            raise InputError(wording.format(name=quoted(name), names=listed(labels.values(), 25)))
        is_use = use and (not is_class or squash(name) == squash(use))
        alike = [code for code in uses if is_use and uses[code] is use]
        by_use |= dict.fromkeys(alike, float(depth_cm))
        by_class |= dict.fromkeys(own, float(depth_cm))
        if not any(isinstance(uses.get(code), LandUse) for code in own + alike):
            subject = _("The drainage depth given for {name}").format(name=quoted(name))
            notices.append(no_effect(subject, _NO_SUCH_CLASS))
    return by_use | by_class, notices


def _reading_notices(uses: Mapping[str, Meaning]) -> list[str]:
    """``uses`` is by name, for the classes that the user has not answered for."""
    public = {name: use for name, use in uses.items() if meaning_of(name) is None}
    # The key of a land use is not asked about, since legends and programs answer with it.
    wording = _(
        "{name} was taken as intact forest, whose peat emits nothing. If canals drain it, or it is "
        "planted, give it another land use."
    )
    keys = (label for label in uses if squash(label) == LandUse.FOREST.value)
    return cover_notices(uses, public) + [wording.format(name=quoted(label)) for label in keys]


def _question(areas_ha: Mapping[str, float], labels: Mapping[str, str]) -> InputError:
    """About the codes of ``areas_ha``. ``labels`` has all the codes."""
    text = _("Which land use is closest to each class?")
    if all(_are_trees(labels[code]) for code in areas_ha):
        text = _("The map does not say whether these trees are intact, drained or planted. Which?")
    question = ask_all(text, areas_ha, labels, "land_use", answer_choices())
    if isinstance(question, Questions) and (fitting := fitting_legends(labels.values())):
        return CoverQuestions(question, fitting)
    return question


def _kinds(
    areas_ha: Mapping[str, float], legend: Legend, options: MapOptions
) -> tuple[dict[str, Cover], list[str]]:
    labels = {code: _label(code, legend) for code in areas_ha}
    answered, idle = dict[str, Meaning](), []
    for name, answer in options.land_use.items():
        codes = _codes_called(name, labels)
        answered |= dict.fromkeys(codes, meaning_of(answer) or Omitted.CHOSEN)
        subject = _("The land use given for {name}").format(name=quoted(name))
        idle += [] if codes else [no_effect(subject, _NO_SUCH_CLASS)]
    uses = {c: use for c, label in labels.items() if (use := answered.get(c) or _meaning(label))}
    notices = _reading_notices({labels[c]: use for c, use in uses.items() if c not in answered})
    unknown = {code: area_ha for code, area_ha in areas_ha.items() if code not in uses}
    strange = [c for c in unknown if not (_are_trees(labels[c]) or _public_name(labels[c]))]
    if are_fills([labels[code] for code in strange], labels.keys() - strange):
        notices.append(fills_notice(strange))
        unknown = {code: area_ha for code, area_ha in unknown.items() if code not in strange}
    if unknown:
        raise _question(unknown, labels)
    (depths_cm, idle_depths), kinds = _depths_cm(labels, uses, legend, options), {}
    for code, use in uses.items():
        is_named = any(map(str.isalpha, labels[code])) or not isinstance(use, LandUse)
        name = labels[code] if is_named else f"{use.label} ({code})"
        kinds[code] = Cover(name, use, depths_cm[code])
    return kinds, notices + idle + idle_depths


def match_covers(
    maps: Sequence[Classes], grid: Grid, peat: Cells, legend: Legend, options: MapOptions
) -> Covers:
    """Only the codes that lie on ``peat`` need a meaning."""
    areas_ha: Counter[str] = Counter()
    for codes in maps:
        areas_ha |= Counter(dict(zip(codes.names, codes.areas_ha(grid, peat), strict=True)))
    kinds, notices = _kinds(areas_ha, legend, options)
    distinct = {kind: place for place, kind in enumerate(dict.fromkeys(kinds.values()))}
    places = {code: distinct[kind] for code, kind in kinds.items()}
    names = tuple(kind.name for kind in distinct)
    indexes = (codes.spread((places.get(code, -1) for code in codes.names), -1) for codes in maps)
    matched = tuple(Classes(index.astype("int32"), names) for index in indexes)
    return Covers(matched, tuple(distinct), tuple(notices), kinds)
