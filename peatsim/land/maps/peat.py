"""Peat thickness by cell, and the reading of a map of classes. Only what is peat counts as such."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.inputs import CLASSES, MapOptions
from peatsim.land.maps.legends import code_of
from peatsim.land.maps.matching import FILLS, are_fills, ask_all, fills_notice
from peatsim.land.maps.thickness_evidence import class_in, length_unit, says_peat, thickness_in
from peatsim.land.strata_sheet import thickness_text
from peatsim.reading.geodata.grid import Cells, Classes
from peatsim.reading.tables.units import LENGTH_M, Unit

# The lower and the upper end of a thickness, in metres.
Ends = tuple[float, float]
THICKEST_M = 30
_NOT_PEAT = (0.0, 0.0)
_OFFERED_CM = "0-50 50-100 100-200 200-300 200-400 300-500 400-800 500-700 300+ 700+"
INFERRED_UNIT = N_(
    "{name} names no unit of thickness: read as {unit}, from the size of its values."
)


@dataclass(frozen=True, eq=False)
class Peat:
    """``thickness_m`` is by cell: 0 on mineral soil, and NaN where the map has nothing.

    On a map of classes it is a class's upper end, and ``ends_m`` has both ends by class.

    Attributes:
        gap: Why land with no thickness is left out, as a ``kind`` of ``AreaLeftOut``.
        extended: With probes, the cells beyond them that were given a thickness.
        codes: On a map of classes, what each of its own values was read as.
        unit: On a map of numbers, their unit.
        needs_unit: Whether a unit from the user bears on the reading.
    """

    thickness_m: NDArray[np.float64]
    classes: Classes | None = None
    ends_m: tuple[Ends, ...] = ()
    gap: str = "no_peat_data"
    extended: Cells | None = None
    codes: Mapping[str, str] = field(default_factory=dict)
    unit: Unit | None = None
    needs_unit: bool = False


def ends_text(low_m: float, high_m: float) -> str:
    """
    >>> ends_text(2.5, 2.5), ends_text(1, 2), ends_text(0, 0)
    ('2.5 m', '100-200 cm', 'Not peat')
    """
    if not high_m:
        return _("Not peat")
    return f"{plain(round(low_m, 2))} m" if low_m == high_m else thickness_text(low_m, high_m)


def _ends_m(texts: Mapping[str, str], unit: Unit | None) -> tuple[dict[str, Ends], Unit | None]:
    """By code, for each text that is a thickness; and the unit of those that name none, if any."""
    read = {code: found for code, text in texts.items() if (found := thickness_in(text))}
    bare = [end for *ends, own in read.values() if not own for end in ends if 0 < end < math.inf]
    unit = unit or LENGTH_M[int(max(bare, default=0) > THICKEST_M)]
    ends_m = {}
    for code, (low, high, own) in read.items():
        ends_m[code] = round(low * (own or unit).factor, 10), round(high * (own or unit).factor, 10)
    return ends_m, unit if bare else None


def _given_m(text: str) -> Ends:
    """A thickness or a class as the user writes it."""
    if not (ends_m := _ends_m({"": "0" if text == "none" else text}, None)[0]):
        wording = _("Peat thickness is {value}; write metres, or a class such as 100-200 cm.")
        raise InputError(wording.format(value=quoted(text)))
    return ends_m[""]


def one_thickness_m(options: MapOptions) -> Ends:
    """Both ends of ``all_thickness``."""
    low_m, high_m = _given_m(str(options.all_thickness))
    if not high_m or low_m > THICKEST_M:
        wording = _("Peat thickness is {value}; use more than 0 and up to {most} m.")
        raise InputError(wording.format(value=quoted(options.all_thickness), most=THICKEST_M))
    return low_m, high_m


def of_one_thickness(extent: NDArray[np.float64], options: MapOptions) -> Peat:
    """``extent`` is above 0 on peat, 0 on mineral soil and NaN elsewhere."""
    ends_m = (_NOT_PEAT, one_thickness_m(options))
    index = np.where(np.isnan(extent), -1, extent > 0).astype(np.int32)
    classes = Classes(index, tuple(map(str, ends_m)))
    return Peat(classes.spread([0, ends_m[1][1]], np.nan), classes, ends_m)


def _are_peat(labels: Mapping[str, str], ends_m: Mapping[str, Ends]) -> dict[str, bool]:
    """By code, where the thickness or the name tells. A bare code is peat if no other can be."""
    told = {code: says_peat(label) for code, label in labels.items()}
    told |= {code: high_m > 0 for code, (_low_m, high_m) in ends_m.items()}
    open_codes = [c for c in told if told[c] or (told[c] is None and c not in FILLS)]
    if len(open_codes) == 1 and labels.get(open_codes[0], "").isdecimal():
        told[open_codes[0]] = True
    return {code: is_peat for code, is_peat in told.items() if is_peat is not None}


def _question(reader: CellReader, areas_ha: Mapping[str, float]) -> InputError:
    answers, names = {_("Not peat"): "0"}, reader.legends["peat_legend"].names
    text = _("How thick is the peat in each class of {name}? A legend file can say so too.")
    if (given := reader.options.all_thickness) is not None:
        text = _("The classes of {name} differ. Which of them are peat, and how thick?")
        answers[ends_text(*one_thickness_m(reader.options))] = str(given)
    # Written so that a shell needs no quotes.
    answers |= {f"{span} cm": f"{span}cm" for span in _OFFERED_CM.split()}
    labels = {code: names.get(code_of(code), code) for code in areas_ha}
    return ask_all(reader.about("peat", text), areas_ha, labels, "thickness", answers)


def of_classes(reader: CellReader, codes: Classes, unit: Unit | None) -> Peat:
    """``unit`` is for what names none itself. An answer counts before the legend.

    One thickness for all the peat counts before the map and its legend, wherever they show peat.
    Any class on the grid that is still unknown then gets a question.
    """
    options, legend = reader.options, reader.legends["peat_legend"]
    own = {code_of(code): code for code in codes.names}
    are_lengths = unit and not legend.names and options.units.get("peat") != CLASSES
    texts = {key: code for key, code in own.items() if are_lengths or class_in(code)}
    texts |= ({"0": "0"} if texts else {}) | dict(legend.names)
    ends_m, bare_unit = _ends_m(texts, length_unit(legend.header) or unit)
    answers = {code_of(code): _given_m(str(text)) for code, text in options.thickness.items()}
    if options.all_thickness is not None:
        are_peat, all_m = _are_peat(own | texts, ends_m | answers), one_thickness_m(options)
        ends_m = {code: all_m if is_peat else _NOT_PEAT for code, is_peat in are_peat.items()}
    ends_m |= answers
    needs_unit = (
        options.all_thickness is None and not length_unit(legend.header) and bool(bare_unit)
    )
    if needs_unit and bare_unit and not unit:
        reader.notices.append(reader.about("peat", _(INFERRED_UNIT), unit=bare_unit.name))
    areas_ha = dict(zip(codes.names, codes.areas_ha(reader.grid), strict=True))
    unknown = {code: ha for code, ha in areas_ha.items() if ha and code_of(code) not in ends_m}
    if are_fills(unknown, ends_m):
        reader.notices.append(reader.about("peat", "{name}: ") + fills_notice(unknown))
    elif unknown:
        raise _question(reader, unknown)
    read = {code: ends_m[code_of(code)] for code in codes.names if code_of(code) in ends_m}
    distinct_m = tuple(sorted(set(read.values())))
    places = [distinct_m.index(read[code]) if code in read else -1 for code in codes.names]
    classes = Classes(codes.spread(places, -1).astype(np.int32), tuple(map(str, distinct_m)))
    thickness_m = classes.spread([high for _low, high in distinct_m], np.nan)
    meanings = {code: ends_text(*ends) for code, ends in read.items()}
    return Peat(thickness_m, classes, distinct_m, codes=meanings, needs_unit=needs_unit or not unit)
