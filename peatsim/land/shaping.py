"""Tables of strata as agencies and GIS programs lay them out, brought to a row for each stratum."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice

from peatsim.errors import quoted
from peatsim.i18n import _
from peatsim.land.adding_up import DIVISIONS, SOIL, TABLE_COLUMNS, leave_out_sums, name_sections
from peatsim.land.names import meaning_of
from peatsim.land.strata_columns import FIELDS
from peatsim.land.thickness import NO_PEAT, plain_class, read_class
from peatsim.reading.tables import Choice, Column, Options, Table
from peatsim.reading.tables.cells import Cell, as_text, is_missing, is_numeric
from peatsim.reading.tables.headers import best_column, parse_header
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.limits import check_extent
from peatsim.reading.tables.matching import TAKEN_TO_BE, find_header, rivals_question
from peatsim.reading.tables.reader import read_body
from peatsim.reading.tables.rows import Body, body_of, is_summary
from peatsim.reading.tables.units import AREA_HA, LENGTH_M, by_spelling, squash

_AREA, _THICKNESS, _COVER = (FIELDS[key].column for key in ("area_ha", "thickness_m", "land_use"))
# As in "(ribu ha)", "(x 1000)" or "in thousands of hectares".
_AREA_UNIT = re.compile(
    r"(?<=[(\[])[^()\[\]]*\b(?:[km]?ha|he[ck]tar\w*|k?m[2²]|acres?)\b[^()\[\]]*|"
    r"(?<=[(\[])[x×' ]*1?[.,]?000\b|\b(?:thousand|million|ribu|juta)[^()]*",
    re.IGNORECASE,
)
_AREA_WORDS = re.compile(r"\(\)|\[\]|\b(?:luas|area|ha)\b", re.IGNORECASE)
_CLASS_ENDS = tuple(
    re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.IGNORECASE)
    for words in ("min|minimum|from|lower|dari", "max|maximum|maks|maksimum|to|upper|sampai")
)
_LEVEL = re.compile(r"level|tingkat|sub|(?<![a-z])lv?l?_?\d", re.IGNORECASE)
_CLASS = re.compile(r"class|kelas|[ck]ategor|type|jenis|cover|tutupan|use|crop|detail|rinci", re.I)
_SAMPLE_ROWS, _SAMPLE_VALUES, _MOST_COLUMNS, _MOST_NAMED = 500, 30, 100, 8
# With fewer empty cells than this, they are gaps and not merged cells.
_MERGED_SHARE = 0.25
_DEEPEST_CM = 3000


def _is_class(text: str) -> bool:
    with suppress(ValueError):
        low, high, _unit = read_class(text)
        return low < min(high, _DEEPEST_CM / 2) or (high == 0 and not is_numeric(text))
    return False


def _is_of_peat(text: str) -> bool:
    """A bare "0-5 m" may as well be a height or a distance, and "40-60 cm" a water table."""
    if not _is_class(text):
        return False
    low, _high, unit = read_class(text)
    return unit is not None and ((unit.name == "cm" and low % 50 == 0) or not is_numeric(text))


class _Shaper:
    """Rearranges ``body``, and notes in ``options`` the columns that it has settled on."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.body, self.options = body_of(layout), options
        self.fit = cache(lambda header: best_column(header, TABLE_COLUMNS))
        self.titles = [text for row in layout.preamble[-9:] for text in row[:_MOST_COLUMNS] if text]

    def headers(self, column: Column | None) -> list[str]:
        """Those that name a column, the best first; with None, those that name no quantity."""
        cells = self.body.cells
        if column and column.key in self.options.columns:
            return [find_header(name, list(cells)) for name in self.options.columns[column.key]]
        fits = {header: self.fit(header) for header in cells}
        if column is None:
            return [header for header, fit in fits.items() if not fit or fit[0].key == "name"]
        own = {header: fit[1] for header, fit in fits.items() if fit and fit[0] is column}
        return sorted(own, key=lambda header: (own[header].strange, own[header].rank))

    def holding(
        self, headers: Iterable[str], test: Callable[[str], object], share: float = 0.5
    ) -> list[str]:
        """Those where at least this share of the first different values pass the test."""

        def holds(header: str) -> bool:
            distinct = dict.fromkeys(self.body.cells[header][:_SAMPLE_ROWS])
            texts = [as_text(cell) for cell in distinct if not is_missing(cell)][:_SAMPLE_VALUES]
            return 0 < share * len(texts) <= sum(bool(test(text)) for text in texts)

        return list(filter(holds, islice(headers, _MOST_COLUMNS)))

    def choose(self, column: Column, headers: list[str], meaning: Callable[[str], object]) -> None:
        """The first, unless they differ in meaning, as the covers of two years do."""
        if not headers or column.key in self.options.columns:
            return
        cells = {header: self.body.cells[header][:_SAMPLE_ROWS] for header in headers[:9]}
        if len({tuple(meaning(as_text(cell)) for cell in cells[h]) for h in cells}) > 1:
            raise rivals_question(column, cells)
        if self.headers(column)[:1] != headers[:1]:
            said = _(TAKEN_TO_BE).format(header=quoted(headers[0]), label=quoted(_(column.label)))
            self.body.notices.append(said)
        self.options = self.options.answer(Choice("", "columns", (headers[0],), column.key))

    def finest(self, headers: list[str]) -> list[str]:
        """Of levels of class, the one that tells all the others. Otherwise all of ``headers``."""
        cells = {header: self.body.cells[header][:_SAMPLE_ROWS] for header in headers}
        levels = sorted(headers, key=lambda header: (len(set(cells[header])), squash(header)))
        if len(levels) < 2 or any(re.search(r"\d\d", header) for header in headers):
            return headers
        fine = cells[levels[-1]]
        is_finer = len(set(fine)) > len(set(cells[levels[-2]])) and _CLASS.search(levels[-1])
        are_levels = bool(is_finer and self.holding(levels[-1:], meaning_of)) or any(
            map(_LEVEL.search, headers)
        )
        for coarse in levels[:-1]:
            pairs = {pair for pair in zip(fine, cells[coarse], strict=True) if pair[1]}
            are_levels &= len(pairs) == len({name for name, _coarse in pairs if name})
        return levels[-1:] if are_levels else headers

    def find_cover(self) -> None:
        """Names come before codes, which only their own legend explains."""
        named = self.headers(_COVER)
        found = self.holding(named, lambda text: not is_numeric(text))
        found = found or self.holding(named, meaning_of)
        found = found or self.holding(self.headers(None), lambda t: meaning_of(t) and t[-1] > "9")
        self.choose(_COVER, self.finest(found), meaning_of)

    def find_area(self) -> None:
        """Such as all the land and its peat, or two years. The same land in two units is one."""
        headers = self.holding(self.headers(_AREA), is_numeric)
        fits = {header: best_column(header, [_AREA]) for header in headers}
        units = {h: by_spelling(AREA_HA).get(fit[1].unit or "ha") for h, fit in fits.items() if fit}
        first = next(filter(None, units.values()), None)
        rivals = [h for h in units if units[h] is first or re.search("peat|gambut", squash(h))]
        if len(rivals) > 1:
            self.choose(_AREA, rivals, str)

    def unfold(self) -> None:
        """A cross-table has a column of areas for each thickness class."""
        cells, cover = self.body.cells, [*self.headers(_COVER), *self.body.cells][0]
        labels = {header: as_text(values[0]) for header, values in cells.items()}
        has_two_rows = not labels[cover] and all(
            map(_is_class, filter(is_numeric, labels.values()))
        )
        labels = labels if has_two_rows else {header: header for header in cells}
        bare = {h: _AREA_WORDS.sub("", _AREA_UNIT.sub("", labels[h])).strip(" _") for h in cells}
        classes = {header: label for header, label in bare.items() if _is_class(label)}
        are_peat = [label for label in classes.values() if read_class(label)[1] > 0]
        if len(are_peat) < 2 or _THICKNESS.key in self.options.columns:
            return
        check_extent(len(self.body.rows) * len(classes), 1)
        dropped = {*classes, *self.headers(_AREA), *self.headers(_THICKNESS)}
        kept = [header for header in cells if header not in dropped and not is_summary(header)]
        areas = [
            (place, header)
            for place in range(has_two_rows, len(self.body.rows))
            for header in classes
            if not is_missing(area := cells[header][place]) and as_text(area).strip("0.,")
        ]
        unit = parse_header(next(iter(classes))).unit
        unit = f" ({unit})" if unit in by_spelling(LENGTH_M) else ""
        cells = {header: [cells[header][at] for at, _class in areas] for header in kept[:30]} | {
            _(_THICKNESS.label) + unit: [classes[header] for _place, header in areas],
            _(_AREA.label): [cells[header][place] for place, header in areas],
        }
        wording = _(
            "The table has a column for each thickness class. Each area became a stratum, and"
            " row numbers count those."
        )
        self.body = Body(list(range(1, len(areas) + 1)), cells, notices=[wording])
        self.titles += [*sorted(dropped), *map(labels.__getitem__, classes)]

    def take_area_unit_from_title(self) -> None:
        """As in "Luas penutupan lahan (ribu ha)" above "Luas", or in a column of units."""
        cells = self.body.cells
        in_rows = (set(cells[h]) for h in cells if squash(h) in ("unit", "units", "satuan"))
        texts = [*self.titles, *(f"({cell})" for values in in_rows for cell in values)]
        said = {squash(unit): unit for text in texts for unit in _AREA_UNIT.findall(text[:200])}
        for header in self.headers(_AREA) if said else ():
            own = parse_header(header).spelling
            if not own or (own == "ha" and "ha" not in said):
                renamed = f"{header.replace('(ha)', '').strip()} ({', '.join(said.values())})"
                cells = {renamed if h == header else h: values for h, values in cells.items()}
        self.body.cells = cells

    def join_class_ends(self) -> None:
        """Columns such as "Depth min" and "Depth max" are one column of classes."""
        cells, ends = self.body.cells, []
        for words in _CLASS_ENDS:
            bare = {header: words.sub(" ", header) for header in cells if words.search(header)}
            fits = {header: self.fit(name) for header, name in bare.items()}
            ends += [header for header, fit in fits.items() if fit and fit[0] is _THICKNESS][:1]
        is_free = _THICKNESS.key not in self.options.columns
        if len(set(ends)) == 2 and is_free and set(self.headers(_THICKNESS)) <= set(ends):
            pairs = zip(*(map(as_text, cells.pop(header)) for header in ends), strict=True)
            name = " ".join(_CLASS_ENDS[0].sub(" ", ends[0]).split()).strip("_ ")
            cells[name] = [a and (f">{a}" if is_missing(b) else f"{a}-{b}") for a, b in pairs]

    def spell_out_classes(self) -> None:
        """A column whose header says nothing, such as "Legenda", is known by what it holds."""
        if not self.headers(_THICKNESS):
            unnamed = [*self.headers(None), *self.headers(SOIL)]
            self.choose(_THICKNESS, self.holding(unnamed, _is_of_peat), plain_class)
        for place, header in enumerate(self.headers(_THICKNESS)[:3]):
            cells = self.body.cells[header]
            plain = {c: plain_class(c.strip()) for c in dict.fromkeys(cells) if isinstance(c, str)}
            cells[:] = (plain[cell] if isinstance(cell, str) else cell for cell in cells)
            named = [f"{quoted(c)} {span}" for c, span in plain.items() if span not in c + NO_PEAT]
            if named and place == 0:
                wording = _("Named thickness classes follow Indonesia's national peat map: {list}.")
                self.body.notices.append(wording.format(list="; ".join(named[:_MOST_NAMED])))

    def has_merged_cover(self) -> bool:
        """As where one name stands beside the rows of all its thickness classes."""
        cells, found = self.body.cells, list(map(self.headers, (_COVER, _THICKNESS, _AREA)))
        if not all(found):
            return False
        cover, thickness, area = (headers[0] for headers in found)
        pairs: Iterable[tuple[Cell, Cell]] = zip(cells[cover], cells[area], strict=True)
        empty = [not as_text(name) for name, area_cell in pairs if as_text(area_cell)]
        is_outer = list(cells).index(cover) < list(cells).index(thickness)
        return is_outer and sum(empty) >= max(2, _MERGED_SHARE * len(empty))


def read_shaped(layout: Layout, options: Options) -> Table:
    """The columns of ``TABLE_COLUMNS``, with a row for each stratum."""
    shaper = _Shaper(layout, options)
    shaper.find_cover()
    shaper.body = leave_out_sums(shaper.body, shaper.headers(_COVER))
    name_sections(shaper.body, shaper.titles)
    shaper.unfold()
    shaper.take_area_unit_from_title()
    shaper.find_area()
    shaper.join_class_ends()
    shaper.spell_out_classes()
    # The national cover classes have codes such as 2010.
    codes = shaper.holding(shaper.headers(None), meaning_of, 1)
    unnamed = [header for header in shaper.headers(None) if header not in codes]
    for column, test in DIVISIONS.items():
        if not shaper.headers(column):
            shaper.choose(column, shaper.holding(unnamed, *test)[:1], str)
    merged = shaper.has_merged_cover()
    columns = [replace(c, fill_down=merged) if c is _COVER else c for c in TABLE_COLUMNS]
    return read_body(layout, shaper.body, columns, shaper.options)
