"""The outline of a saved study: its text without the bulk that plainly holds no fault.

Parsing 50,000 strata, or a million names of zones, takes many seconds. The outline is small, so a
study's faults are looked for there first, and its bounds are set on that.
"""

import re

from peatsim.land.strata_columns import FIELDS
from peatsim.plans.measures import LONGEST_ZONE, MAX_ZONES
from peatsim.plans.saved_parts import LONGEST_TEXT, check_size


def _text(most: int) -> str:
    """A pattern for a string on one line. The first choice is the quick one, with no escapes."""
    plain, escaped = r'[^"\\\n]', r'\\["\\bfnrtu]'
    return (
        rf"""(?:"{plain}{{,{most}}}+"|"(?:{plain}|{escaped}){{,{most}}}+"|'[^'\n]{{,{most}}}+')"""
    )


_NUMBER = r"-?(?:0|[1-9]\d{,300}+)(?:\.\d++)?(?:e[+-]?\d++)?"
_CELL = rf"(?:row|{'|'.join(FIELDS)}) *= *(?:{_NUMBER}|{_text(LONGEST_TEXT)}) *"
_STRATA = rf"(?:\[\[strata]]\n(?:[ \t]*+(?:{_CELL})?(?:#.*)?\n){{1,40}}+(?=\[|\Z))++"
_ZONES = rf"((?:except_)?zones) = \[\n(?: +{_text(LONGEST_ZONE)},\n){{,{MAX_ZONES}}}+]\n"
_BULK = re.compile(f"^(?:{_STRATA}|{_ZONES})", re.ASCII | re.MULTILINE)
_PACKED_TABLE = re.compile(r"\n\[(?:measurements|map)\]")
_BASE_64 = re.compile(r"\n[\w+/]{76,}+", re.ASCII)


def _stand_in(bulk: re.Match[str]) -> str:
    """One stratum or one zone on as many lines, so that an error names the file's own line."""
    start = f"{bulk[1]} = '''" if bulk[1] else "[[strata]]\nrow = '''"
    return start + "\n" * (bulk[0].count("\n") - start.count("\n") - 1) + "'''\n"


def outline_of(text: str) -> str:
    """TOML that has the faults of ``text``. If even that holds too much, it is refused."""
    outline = _BULK.sub(_stand_in, text)
    packed_at = found.start() if (found := _PACKED_TABLE.search(outline)) else len(outline)
    check_size(outline[:packed_at] + _BASE_64.sub("", outline[packed_at:]))
    return outline
