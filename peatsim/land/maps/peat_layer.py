"""The peat on the grid: from a map of numbers or classes, from probes, or from one thickness."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.formatting import plain, significant
from peatsim.i18n import _
from peatsim.land.maps import attributes
from peatsim.land.maps import thickness_evidence as evidence
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.inputs import ALL_POLYGONS, CLASSES
from peatsim.land.maps.legends import code_of
from peatsim.land.maps.peat import INFERRED_UNIT, THICKEST_M, Peat, of_classes, of_one_thickness
from peatsim.land.maps.picking import mixed_notices
from peatsim.land.maps.probe_surface import Probes
from peatsim.reading.geodata.overlay import apart
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.tables import Choice, Question
from peatsim.reading.tables.units import LENGTH_M, Unit

_FILL_FROM, _FULL_BYTE, _MOST_CLASSES = 9999, 255, 30
# What a GIS shows for an empty attribute.
_BLANK = "NULL"


def _thickness_question(text: str, before: list[Choice], after: list[Choice]) -> Question:
    """It offers one thickness for all the peat, between the other answers."""
    wording = _("{thickness} m everywhere")
    offered = [Choice(wording.format(thickness=m), "thickness", f"{m}m") for m in (1, 2, 3, 5)]
    return Question(text, [*before, *offered, *after])


def _ask_for_thickness(reader: CellReader, choices: list[Choice]) -> Question:
    """``choices`` are the attributes of the map."""
    text = _("{name} does not say how thick the peat is. Give one thickness for all of it.")
    text += f" {_('Or choose the attribute that holds it.')}" if choices else ""
    return _thickness_question(reader.about("peat", text), [], choices)


def _inferred(reader: CellReader, values: NDArray[np.float64], is_thickness: bool | None) -> Unit:
    """The unit of numbers that have none. ``is_thickness`` is what their name says, if anything.

    Whole numbers may be codes, and fractions that end at 1 may be chances: those get a question.
    """
    are_whole = (values % 1 == 0).all()
    too_thick = (values[values > 0] > THICKEST_M).mean() if values.any() else 0
    are_metres = too_thick <= 0.05 and (is_thickness or (is_thickness is None and values.max() > 1))
    if not are_whole and (are_metres or (too_thick >= 0.5 and is_thickness)):
        unit = LENGTH_M[0 if are_metres else 1]
        reader.notices.append(reader.about("peat", _(INFERRED_UNIT), unit=unit.name))
        return unit
    wording = _("{name} holds numbers from {low} to {high}. What are they?")
    low, high = plain(round(values.min(), 3)), plain(round(values.max(), 3))
    text = reader.about("peat", wording, low=low, high=high)
    answers = {_("Codes of classes"): CLASSES} if are_whole else {}
    answers |= {_("Thickness in metres"): "m", _("Thickness in centimetres"): "cm"}
    choices = [Choice(label, "units", unit, "peat") for label, unit in answers.items()]
    if are_whole or is_thickness:
        raise Question(text, choices)
    text += " " + _("If they only show where peat lies, give one thickness for all of it.")
    raise _thickness_question(text, choices, [])


def _from_extent(reader: CellReader, values: NDArray[np.float64], label: str) -> Peat:
    """One thickness, on a map of thicknesses, of codes, or of the chance or share of peat."""
    distinct = np.unique(values[values > 0])
    is_thickness = evidence.names_thickness(label) or "peat" in reader.options.units
    if len(distinct) > 1 and not is_thickness:
        is_percent = evidence.names_another_quantity(label) and distinct[-1] <= 100
        least = 0.5 if distinct[-1] <= 1 else 50 if is_percent else 0
        if not least and len(distinct) <= _MOST_CLASSES and (distinct % 1 == 0).all():
            return of_classes(reader, reader.codes("peat", values), None)
        wording = _("Cells of {name} count as peat if their value is above 0.")
        if least:
            wording = _("Cells of {name} count as peat if their value is {least} or more.")
        reader.notices.append(reader.about("peat", wording, least=plain(least)))
        values = np.where(values < least, 0, values)
    return of_one_thickness(values, reader.options)


def _from_numbers(
    reader: CellReader, values: Any, label: str, unit: Unit | None, is_thickness: bool | None
) -> Peat:
    """``label`` is the numbers' name, and ``unit`` is their own. They may still be codes."""
    options, found = reader.options, values[~np.isnan(values)]
    answer, layer = options.units.get("peat", ""), reader.layers["peat"]
    codes = list(map(evidence.number_in, _explained(reader)))
    if answer == CLASSES or (codes and (np.isin(found, codes).any() or (found % 1 == 0).all())):
        return of_classes(reader, reader.codes("peat", values), evidence.whole_unit(answer))
    values = np.where((values >= 0) & (values < _FILL_FROM), values, np.nan)
    found = values[~np.isnan(values)]
    may_be_filled = isinstance(layer, Raster) and np.isnan(layer.tiles[0].no_data)
    if may_be_filled and found.max(initial=0) == _FULL_BYTE:
        reader.ask_about_filler("peat", _FULL_BYTE)
    if options.all_thickness is not None:
        return _from_extent(reader, values, label)
    if not len(found):
        return Peat(values)
    unit = evidence.whole_unit(answer) or unit
    if not (unit or is_thickness) and np.isin(found, (0, 1)).all() and found.any():
        raise _ask_for_thickness(reader, [])
    unit = unit or _inferred(reader, found, is_thickness)
    return Peat(values * unit.factor, unit=unit, needs_unit=True)


def _from_raster(reader: CellReader, layer: Raster) -> Peat:
    values = layer.values(reader.grid)
    label = f"{layer.description} {layer.name.rpartition('.')[0]}"
    is_named, unit = evidence.names_thickness(label), evidence.whole_unit(layer.unit)
    if evidence.suggests_another_quantity(label, layer.tags) or (layer.unit and not unit):
        return _from_numbers(reader, values, f"{label} {layer.unit}", None, False)
    named = evidence.units_named(label) if is_named else []
    unit = unit or (named[0] if len(named) == 1 else None)
    return _from_numbers(reader, values, label, unit, is_named or None)


def _from_outline(reader: CellReader, layer: Polygons) -> Peat:
    """One thickness in every polygon. Those that seem to be of several classes get a question."""
    choices = attributes.attribute_choices(layer.attributes, "peat")
    if reader.options.all_thickness is None:
        raise _ask_for_thickness(reader, choices)
    if "peat" in reader.options.attribute:
        reader.attributes["peat"] = ALL_POLYGONS
    elif attributes.class_attributes(layer.attributes):
        text = _("The polygons of {name} differ. Are they all peat, or does an attribute tell?")
        every = Choice(_("They are all peat"), "attribute", ALL_POLYGONS, "peat")
        raise Question(reader.about("peat", text), [every, *choices])
    else:
        reader.notices.extend(mixed_notices(layer))
    extent = np.where(reader.rows(layer, may_overlap=True) >= 0, 1, np.nan)
    return of_one_thickness(extent, reader.options)


def _explained(reader: CellReader) -> dict[str, str]:
    """What the legend and the user say of each code."""
    given = {code_of(code): text for code, text in reader.options.thickness.items()}
    return {**reader.legends["peat_legend"].names, **given}


def _from_map(reader: CellReader) -> Peat:
    """A number is a thickness only where a name, a unit or the user says so."""
    layer, options, explained = reader.layers["peat"], reader.options, _explained(reader)
    chosen, has_one = options.attribute.get("peat"), options.all_thickness is not None

    def likely(table: pd.DataFrame) -> list[str]:
        found = attributes.peat_attributes(table, lambda text: explained.get(code_of(text)))
        found = (found[:1] or attributes.soil_attributes(table)) if has_one else found
        # Whoever gives the unit of a map with one attribute has said what that holds.
        is_told = ("peat" in options.units or explained) and isinstance(layer, Polygons)
        return found or (attributes.own_attributes(table) if is_told else [])

    table = layer.attributes
    if table is None or chosen == ALL_POLYGONS or not (chosen or likely(table)):
        if isinstance(layer, Raster):
            return _from_raster(reader, layer)
        return _from_outline(reader, layer)
    codes, header = reader.classes("peat", likely, _BLANK * has_one), reader.attributes["peat"]
    unit = evidence.length_unit(options.units.get("peat", ""), header)
    numbers = list(map(evidence.number_in, codes.names))
    if np.isnan(numbers).any() or explained.keys() & map(code_of, codes.names):
        return of_classes(reader, codes, unit)
    return _from_numbers(reader, codes.spread(numbers, np.nan), header, unit, True)


def _between_probes(reader: CellReader, probes: Probes, land: NDArray[np.bool_]) -> Peat:
    """``land`` is all that the user's maps show, which the probes may be extended over."""
    options, notices = reader.options, reader.notices
    reader.attributes["peat"] = probes.attribute
    thickness_m, extended = probes.thickness_m(reader.grid, land & options.extend_probes)
    # Extending would hide a wrong projection.
    if land.any() and not (land & ~extended & ~np.isnan(thickness_m)).any():
        raise apart([reader.layers.get("boundary") or reader.layers["cover"], probes.outline])
    wording = _("Peat thickness is interpolated in straight lines between the probes of {name}.")
    # Field data's word on its areas does not hold here, where the probes may be extended.
    own = _("Areas are those within the outermost points, not of the whole peatland.")
    notices.append(reader.about("peat", wording))
    name = reader.about("peat", "{name}")
    notices += [f"{name}: {text}" for text in probes.survey.notices if text != own]
    if extended.any():
        wording = _(
            "{area} ha lie beyond the outermost probes. They take the nearest probe's thickness, "
            "which is a guess."
        )
        notices.append(wording.format(area=significant(reader.grid.area_ha(extended))))
    elif (land & np.isnan(thickness_m)).any():
        notices.append(_("Land beyond the outermost probes is left out, unless you extend them."))
    has_one = options.all_thickness is not None
    peat = of_one_thickness(thickness_m, options) if has_one else Peat(thickness_m)
    return replace(peat, gap="beyond_probes", extended=extended)


def read_peat(reader: CellReader, shown: NDArray[np.bool_]) -> Peat:
    """``shown`` is the land that the cover map, or else the boundary, shows."""
    if reader.probes:
        return _between_probes(reader, reader.probes, shown)
    if "peat" in reader.layers:
        return _from_map(reader)
    if "cover" in reader.layers:
        reader.notices.append(_("With no peat map, all the land counts as peat."))
    peat = of_one_thickness(np.where(shown, 1.0, np.nan), reader.options)
    return replace(peat, gap="no_cover_data")
