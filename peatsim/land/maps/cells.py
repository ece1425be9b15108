"""What each layer says of each cell of the common grid."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.formatting import number
from peatsim.i18n import N_, _
from peatsim.land.maps.attributes import attribute_choices
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.legends import Legend
from peatsim.land.maps.probe_surface import Probes
from peatsim.reading.geodata.files import pick
from peatsim.reading.geodata.geotiff_opening import VALUE
from peatsim.reading.geodata.grid import Classes, Grid
from peatsim.reading.geodata.limits import MAX_CLASSES
from peatsim.reading.geodata.overlay import Layer
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.geodata.vectors import value_text
from peatsim.reading.tables import Choice, Question, Table

Likely = Callable[[pd.DataFrame], list[str]]
_AREA_TOLERANCE = 0.005
_QUESTIONS = {
    "cover": N_("Which attribute of {name} holds the land cover?"),
    "peat": N_("Which attribute of {name} holds the peat's thickness?"),
    "elevation": N_("Which attribute of {name} holds the elevation?"),
    "zones": N_("Which attribute of {name} names the zones?"),
}


@dataclass
class CellReader:
    """A user's maps, opened. It gathers ``notices``, and ``attributes`` by layer, as it reads.

    Attributes:
        layers: By key of ``LAYERS``. With ``probes``, the peat is their outline.
        legends: By key of ``LEGENDS``. One that was not given is empty.
    """

    layers: Mapping[str, Layer]
    legends: Mapping[str, Legend]
    probes: Probes | None
    grid: Grid
    options: MapOptions
    notices: list[str]
    attributes: dict[str, str] = field(default_factory=dict)

    @property
    def tables(self) -> list[Table]:
        """The legends that are tables, and the table of probes."""
        tables = [legend.table for legend in self.legends.values() if legend.table]
        return [*tables, self.probes.survey.table] if self.probes else tables

    def about(self, key: str, wording: str, **values: object) -> str:
        """A sentence about one layer, with its file's name in place of ``{name}``."""
        return wording.format(name=quoted(self.layers[key].name), **values)

    def codes(self, key: str, values: NDArray[np.float64]) -> Classes:
        """A class for each of the distinct ``values`` that a raster has on the grid."""
        index, codes = pd.factorize(values.ravel(), sort=True)
        if len(codes) > MAX_CLASSES:
            wording = _("{name} has over {limit} different values, so it is not a map of classes.")
            raise InputError(self.about(key, wording, limit=number(MAX_CLASSES)))
        return Classes(index.astype(np.int32).reshape(values.shape), tuple(map(value_text, codes)))

    def rows(self, layer: Polygons, may_overlap: bool = False) -> NDArray[np.int32]:
        """Each cell's row of the attributes, or -1."""
        rows, own_cells = layer.draw(self.grid)
        excess = own_cells - (rows >= 0).sum()
        if abs(excess) > _AREA_TOLERANCE * own_cells and not (may_overlap and excess > 0):
            wording = _(
                "{name}: its polygons add up to {own} ha, and their cells to {drawn} ha. Where "
                "polygons overlap, the later one counts; if none do, use smaller cells."
            )
            drawn_ha = self.grid.area_ha(rows >= 0)
            own, drawn = number(drawn_ha + excess * self.grid.cell_area_ha.mean()), number(drawn_ha)
            self.notices.append(wording.format(name=quoted(layer.name), own=own, drawn=drawn))
        return rows

    def column(self, key: str, table: pd.DataFrame, likely: Likely) -> "pd.Series[str]":
        """The attribute that the user chose, or else the only ``likely`` one, or a question."""
        if not len(table.columns):
            wording = _("{name} has no attributes. If it is a shapefile, give its .dbf too.")
            raise InputError(self.about(key, wording))
        answer, headers = self.options.attribute.get(key), likely(table)
        if answer is not None or len(headers) != 1:
            choices = attribute_choices(table, key, headers)
            text = self.about(key, _(_QUESTIONS.get(key, _QUESTIONS["cover"])))
            headers = [choices[pick(choices, answer, text)].label]
        self.attributes[key] = headers[0]
        return table[self.attributes[key]]

    def classes(self, key: str, likely: Likely, blank: str = "") -> Classes:
        """A layer as classes. An empty attribute is no data, unless ``blank`` gives it a name."""
        layer = self.layers[key]
        if isinstance(layer, Polygons):
            rows, table = self.rows(layer), layer.attributes
        else:
            codes = self.codes(key, layer.values(self.grid))
            if layer.attributes is None:
                return codes
            table = pd.DataFrame({VALUE: codes.names}, dtype=object)
            table = table.merge(layer.attributes, "left", VALUE)
            # A code that the table lacks stands for itself.
            rows, table = codes.index, table.mask(table.isna(), table[VALUE], axis=0)
        names = [name or blank for name in self.column(key, table, likely)]
        return Classes(rows, tuple(names)).renamed(names)

    def ask_about_filler(self, key: str, value: int) -> None:
        """Ask whether a value marks a raster's empty cells, unless the user has said what does."""
        if key not in self.options.no_data:
            text = _("Does {value} mark the empty cells of {name}? The file does not say so.")
            answers = {_("Yes, they are empty"): str(value), _("No, it is a value"): "none"}
            choices = (Choice(label, "no_data", answer, key) for label, answer in answers.items())
            raise Question(self.about(key, text, value=value), choices)
