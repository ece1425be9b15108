"""Polygons picked by an attribute."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land.maps.attributes import varied_attributes
from peatsim.land.maps.inputs import LAYERS, MapOptions
from peatsim.reading.geodata.files import place_among
from peatsim.reading.geodata.overlay import Layer
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.tables import Choice, Question, RowFilter
from peatsim.reading.tables.filters import passes
from peatsim.reading.tables.options import listed

_MOST_NAMED = 3


def _field(layer: Polygons, rule: RowFilter) -> str | None:
    headers = list(layer.attributes.columns)
    place = place_among(headers, rule.header)
    return None if place is None else headers[place]


def _passing(layer: Polygons, rule: RowFilter) -> NDArray[np.bool_]:
    return np.array(passes(layer.attributes[_field(layer, rule)].tolist(), rule, None))


def no_such_field(rule: RowFilter, layers: Mapping[str, Layer]) -> InputError:
    wording = _("The filter {rule} names no attribute of the polygons.")
    sentences = [wording.format(rule=quoted(rule))]
    for layer in layers.values():
        if isinstance(layer, Polygons) and (attributes := listed(layer.attributes)):
            wording = _("{name} has {attributes}.")
            sentences.append(wording.format(name=quoted(layer.name), attributes=attributes))
    return InputError(" ".join(dict.fromkeys(sentences)))


def _owners(rule: RowFilter, layers: Mapping[str, Polygons]) -> list[str]:
    """The layers that a filter is meant for. One file may serve as several."""
    having = [key for key, layer in layers.items() if _field(layer, rule)]
    having = [key for key in having if _passing(layers[key], rule).any()] or having[:1]
    if not all(layers[key].attributes.equals(layers[having[0]].attributes) for key in having):
        text = _("The filter {rule} fits several maps. Which one is it for?")
        choices = (Choice(_(LAYERS[key]), "polygons", str(rule), key) for key in having)
        raise Question(text.format(rule=quoted(rule)), choices)
    return having


def picked_by(layer: Polygons, rule: RowFilter) -> Polygons:
    """The polygons that pass a filter. There must be some."""
    if (header := _field(layer, rule)) is None:
        raise no_such_field(rule, {"": layer})
    if not len((picked := layer.picked(_passing(layer, rule))).shapes):
        wording = _("No polygon of {name} passes the filter {rule}. The values are {values}.")
        values = listed(layer.attributes[header].unique())
        raise InputError(wording.format(name=quoted(layer.name), rule=quoted(rule), values=values))
    return picked


def pick_polygons(
    layers: Mapping[str, Layer], options: MapOptions
) -> tuple[dict[str, Layer], tuple[RowFilter, ...], list[str]]:
    """The layers with only the polygons wanted, the filters that fit none of them, and notices."""
    whole = {key: layer for key, layer in layers.items() if isinstance(layer, Polygons)}
    rules = [(key, RowFilter.parse(text)) for key, text in options.polygons.items() if key in whole]
    placed, left = {rule for _key, rule in rules}, []
    for rule in options.filters:
        if rule not in placed:
            owners = _owners(rule, whole)
            rules += [(key, rule) for key in owners]
            left += [] if owners else [rule]
    picked, notices = dict(whole), [text for layer in whole.values() for text in layer.notices]
    for key, rule in rules:
        before, picked[key] = len(picked[key].attributes), picked_by(picked[key], rule)
        wording = _("{name}: the filter {rule} keeps {kept} of {count} polygons.")
        name, kept = quoted(whole[key].name), number(len(picked[key].attributes))
        notices.append(
            wording.format(name=name, rule=quoted(rule), kept=kept, count=number(before))
        )
    return {**layers, **picked}, tuple(left), notices


def mixed_notices(layer: Polygons) -> Iterator[str]:
    """For an outline whose polygons all count, though their attributes tell them apart."""
    table, wording = layer.attributes, _("{attribute} has {values}.")
    varied = sorted(varied_attributes(table), key=lambda header: table[header].nunique())
    values = {h: listed(filter(None, table[h].unique()), 3) for h in varied[:_MOST_NAMED]}
    samples = " ".join(wording.format(attribute=quoted(h), values=values[h]) for h in values)
    if samples:
        yield _(
            "All {count} polygons of {name} count, though they differ. {samples} To count "
            "only some, pick them by an attribute."
        ).format(count=number(len(table)), name=quoted(layer.name), samples=samples)
