"""The peat on the grid: from a map of numbers or classes, from probes, or from one thickness."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.formatting import plain, significant
from peatsim.i18n import _
from peatsim.land.maps import thickness_evidence as evidence
from peatsim.land.maps.attributes import (
    attribute_choices,
    class_attributes,
    own_attributes,
    peat_attributes,
    soil_attributes,
)
from peatsim.land.maps.cells import CellReader, classes_of
from peatsim.land.maps.inputs import ALL_POLYGONS, CLASSES
from peatsim.land.maps.legends import code_of
from peatsim.land.maps.peat import (
    THICKEST_M,
    Peat,
    peat_from_classes,
    peat_of_one_thickness,
    unit_notice,
)
from peatsim.land.maps.picking import mixed_notices
from peatsim.land.maps.probe_surface import Probes
from peatsim.reading.geodata.grid import Classes
from peatsim.reading.geodata.overlay import apart
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.tables import Choice, Question
from peatsim.reading.tables.units import LENGTH_M, Unit

_FILL_FROM, _FULL_BYTE, _MOST_CLASSES = 9999, 255, 30
# What a GIS shows for an empty attribute.
_BLANK = "NULL"


def _one_thickness_choices() -> list[Choice]:
    """With no key, an answer to ``thickness`` holds for all the peat."""
    wording = _("{thickness} m everywhere")
    return [Choice(wording.format(thickness=m), "thickness", f"{m}m") for m in (1, 2, 3, 5)]


def _ask_for_thickness(name: str, table: pd.DataFrame | None = None) -> Question:
    wording = _("{name} does not say how thick the peat is. Give one thickness for all of it.")
    text, choices = wording.format(name=quoted(name)), _one_thickness_choices()
    if table is not None and len(table.columns):
        text += " " + _("Or choose the attribute that holds it.")
        choices += attribute_choices(table, "peat")
    return Question(text, choices)


def _unit_of_numbers(name: str, values: NDArray[np.float64], is_thickness: bool | None) -> Unit:
    """Whole numbers may be codes, and fractions that end at 1 may be chances."""
    are_whole = (values == values.round()).all()
    too_thick = (values[values > 0] > THICKEST_M).mean() if values.any() else 0
    if not are_whole and is_thickness is not False:
        if too_thick <= 0.05 and (is_thickness or values.max() > 1):
            return LENGTH_M[0]
        if too_thick >= 0.5 and is_thickness:
            return LENGTH_M[1]
    low, high = plain(round(values.min(), 3)), plain(round(values.max(), 3))
    text = _("{name} holds numbers from {low} to {high}. What are they?")
    answers = {_("Codes of classes"): CLASSES} if are_whole else {}
    answers |= {_("Thickness in metres"): "m", _("Thickness in centimetres"): "cm"}
    choices = [Choice(label, "units", unit, "peat") for label, unit in answers.items()]
    if not (are_whole or is_thickness):
        text += " " + _("If they only show where peat lies, give one thickness for all of it.")
        choices += _one_thickness_choices()
    raise Question(text.format(name=quoted(name), low=low, high=high), choices)


def _without_fills(values: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.where((values >= 0) & (values < _FILL_FROM), values, np.nan)


def _from_numbers(
    name: str, values: NDArray[np.float64], unit: Unit | None, is_thickness: bool | None
) -> Peat:
    """``is_thickness`` is what the numbers' name says: None if it says nothing either way."""
    if not len(found := values[~np.isnan(values)]):
        return Peat(values)
    taken = unit or _unit_of_numbers(name, found, is_thickness)
    notices = () if unit else (unit_notice(name, taken),)
    return Peat(values * taken.factor, notices=notices, unit=taken, needs_unit=True)


def _from_classes(reader: CellReader, codes: Classes, unit: Unit | None) -> Peat:
    name, legend = reader.layers["peat"].name, reader.legends["peat_legend"]
    return peat_from_classes(name, codes, reader.grid, legend, unit, reader.options)


def _from_extent(reader: CellReader, values: NDArray[np.float64], label: str) -> Peat:
    """One thickness, on a raster of thicknesses, of classes, or of the chance or share of peat."""
    name, distinct = reader.layers["peat"].name, np.unique(values[values > 0])
    is_share = np.all(distinct <= 1) or (
        evidence.names_another_quantity(label) and distinct[-1] <= 100
    )
    if len(distinct) > 1 and not (
        evidence.names_thickness(label) or "peat" in reader.options.units
    ):
        if not is_share and len(distinct) <= _MOST_CLASSES and (distinct % 1 == 0).all():
            return _from_classes(reader, classes_of(values, name), None)
        least = 0 if not is_share else 0.5 if distinct[-1] <= 1 else 50
        wording = _("Cells of {name} count as peat if their value is above 0.")
        if least:
            wording = _("Cells of {name} count as peat if their value is {least} or more.")
        reader.notices.append(wording.format(name=quoted(name), least=plain(least)))
        values = np.where(values < least, 0, values)
    return peat_of_one_thickness(values, reader.options)


def _from_raster(reader: CellReader, layer: Raster, explained: dict[str, str]) -> Peat:
    options, values = reader.options, layer.values(reader.grid)
    answer, found = options.units.get("peat", ""), values[~np.isnan(values)]
    are_explained = np.isin(found, list(map(evidence.number_in, explained))).any()
    if answer == CLASSES or are_explained or (explained and (found % 1 == 0).all()):
        return _from_classes(reader, classes_of(values, layer.name), evidence.whole_unit(answer))
    values = _without_fills(values)
    if np.nanmax(values, initial=0) == _FULL_BYTE and np.isnan(layer.tiles[0].no_data):
        reader.ask_about_filler("peat", _FULL_BYTE)
    label = evidence.without_cell_size(f"{layer.description} {layer.name.rpartition('.')[0]}")
    if options.all_thickness is not None:
        return _from_extent(reader, values, f"{label} {layer.unit}")
    is_named, own_unit = evidence.names_thickness(label), evidence.whole_unit(layer.unit)
    if evidence.suggests_another_quantity(label, layer.tags) or (layer.unit and not own_unit):
        return _from_numbers(layer.name, values, evidence.whole_unit(answer), False)
    named = evidence.units_named(label) if is_named else []
    unit = evidence.whole_unit(answer) or own_unit or (named[0] if len(named) == 1 else None)
    if not (unit or is_named) and np.isin(found, (0, 1)).all() and found.any():
        raise _ask_for_thickness(layer.name)
    return _from_numbers(layer.name, values, unit, is_named or None)


def _from_outline(reader: CellReader, layer: Polygons) -> Peat:
    """One thickness in every polygon. Those that seem to be of several classes get a question."""
    if "peat" not in reader.options.attribute:
        if rivals := class_attributes(layer.attributes):
            text = _("The polygons of {name} differ. Are they all peat, or does an attribute tell?")
            choices = attribute_choices(layer.attributes[rivals], "peat")
            every = Choice(_("They are all peat"), "attribute", ALL_POLYGONS, "peat")
            raise Question(text.format(name=quoted(layer.name)), [every, *choices])
        reader.notices.extend(mixed_notices(layer))
    extent = np.where(reader.rows(layer, may_overlap=True) >= 0, 1, np.nan)
    return peat_of_one_thickness(extent, reader.options)


def _from_map(reader: CellReader) -> Peat:
    """A number is a thickness only where a name, a unit or the user says so."""
    layer, options = reader.layers["peat"], reader.options
    table, answer = layer.attributes, options.units.get("peat", "")
    chosen, has_one = options.attribute.get("peat"), options.all_thickness is not None
    explained = {code_of(code): text for code, text in options.thickness.items()}
    explained = {**reader.legends["peat_legend"].names, **explained}

    def likely(table: pd.DataFrame) -> list[str]:
        found = peat_attributes(table, lambda text: explained.get(code_of(text)))
        found = (found[:1] or soil_attributes(table)) if has_one else found
        # Whoever gives the unit of a map with one attribute has said what that holds.
        is_told = (answer or explained) and isinstance(layer, Polygons)
        return found or (own_attributes(table) if is_told else [])

    if isinstance(layer, Raster):
        if table is None or not (chosen or (likely(table) and not explained)):
            return _from_raster(reader, layer, explained)
    elif chosen == ALL_POLYGONS or not (chosen or likely(layer.attributes)):
        if has_one:
            return _from_outline(reader, layer)
        raise _ask_for_thickness(layer.name, table)
    codes, header = reader.classes("peat", likely, _BLANK * has_one), reader.attributes["peat"]
    unit = evidence.length_unit(answer, header)
    if has_one:
        # Where the numbers are thicknesses, all that matters is whether they are 0.
        is_named = evidence.names_thickness(header) and not explained
        return _from_classes(reader, codes, unit or (LENGTH_M[0] if is_named else None))
    numbers = np.array(list(map(evidence.number_in, codes.names)))
    if answer == CLASSES or explained.keys() & map(code_of, codes.names) or np.isnan(numbers).any():
        return _from_classes(reader, codes, unit)
    return _from_numbers(layer.name, _without_fills(codes.spread(numbers, np.nan)), unit, True)


def _between_probes(reader: CellReader, probes: Probes, land: NDArray[np.bool_]) -> Peat:
    """``land`` is all that the user's maps show, which the probes may be extended over."""
    options, name = reader.options, quoted(probes.outline.name)
    reader.attributes["peat"] = probes.attribute
    thickness_m, extended = probes.thickness_m(reader.grid, land if options.extend_probes else None)
    # Extending would hide a wrong projection.
    if land.any() and not (land & ~extended & ~np.isnan(thickness_m)).any():
        raise apart([reader.layers.get("boundary") or reader.layers["cover"], probes.outline])
    wording = _("Peat thickness is interpolated in straight lines between the probes of {name}.")
    # Field data's word on its areas does not hold here, where the probes may be extended.
    own = _("Areas are those within the outermost points, not of the whole peatland.")
    notices = [wording.format(name=name)]
    notices += [f"{name}: {one}" for one in probes.survey.notices if one != own]
    if extended.any():
        wording = _(
            "{area} ha lie beyond the outermost probes. They take the nearest probe's thickness, "
            "which is a guess."
        )
        notices.append(wording.format(area=significant(reader.grid.area_ha(extended))))
    elif (land & np.isnan(thickness_m)).any():
        notices.append(_("Land beyond the outermost probes is left out, unless you extend them."))
    peat = Peat(thickness_m, notices=tuple(notices))
    if options.all_thickness is not None:
        peat = peat_of_one_thickness(thickness_m, options)
    return replace(peat, gap="beyond_probes", extended=extended)


def read_peat(reader: CellReader, shown: NDArray[np.bool_]) -> Peat:
    """``shown`` is the land that the cover map, or else the boundary, shows."""
    if reader.probes:
        return _between_probes(reader, reader.probes, shown)
    if "peat" in reader.layers:
        return _from_map(reader)
    if "cover" in reader.layers:
        reader.notices.append(_("With no peat map, all the land counts as peat."))
    peat = peat_of_one_thickness(np.where(shown, 1.0, np.nan), reader.options)
    return replace(peat, gap="no_cover_data")
