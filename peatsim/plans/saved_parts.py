"""How much a saved study may hold, and how its large parts are packed.

A value of two bytes takes hundreds once it is parsed, and more if it is wrong. So values are
counted before any text is parsed, and the check of a list stops at its first fault.
"""

import base64
import json
import zlib
from typing import Annotated, Self, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.reading.geodata.limits import MAX_FEATURES
from peatsim.scenario.files import STRING_OR_COMMENT

LONGEST_TEXT = 50_000
# Lines, keys, lists and tables, all counted together.
MOST_PARTS = 100_000
_CHARACTERS_A_PART = 50
# Enough for the longest table of wells, which has ten values for each, four of them text.
_MOST_PACKED_ITEMS, _MOST_PACKED_TEXTS = 2_500_000, 1_000_000
_MOST_JSON_BYTES = 24 * 2**20

_Item = TypeVar("_Item")
Many = Annotated[tuple[_Item, ...], Field(max_length=MAX_FEATURES, fail_fast=True)]
ByColumn = Annotated[dict[str, Many[int | float | bool | str | None]], Field(max_length=100)]


def too_much() -> InputError:
    """The error for a study that passes a bound on one of its lists or texts."""
    return InputError(
        _("This study has a list or a text that is too long for a landscape file to hold.")
    )


def check_size(text: str, most_items: int = MOST_PARTS, most_texts: int = MOST_PARTS) -> None:
    """Refuse TOML or JSON that holds too much. ``most_items`` is for all its lists together."""
    if len(text) > _CHARACTERS_A_PART * most_items:
        raise too_much()
    bare, texts = STRING_OR_COMMENT.subn("", text, most_texts)
    parts = sum(map(bare.count, "\n:[{"))
    if texts == most_texts or bare.count(",") > most_items or parts > MOST_PARTS:
        raise too_much()


def packed(data: bytes) -> str:
    """Deflated, and written in base 64."""
    return base64.encodebytes(zlib.compress(data)).decode()


def unpacked(text: str, most_bytes: int) -> bytes:
    """Raises ``ValueError`` if it is damaged or longer than that."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.b64decode(text), most_bytes + 1)
    except zlib.error as error:
        raise ValueError(error) from None
    if len(data) > most_bytes or not unpacker.eof:
        raise ValueError("Too long, or cut short")
    return data


class Part(BaseModel):
    """The shape of some packed JSON. Each list in it is a ``Many``."""

    model_config = ConfigDict(extra="forbid", str_max_length=LONGEST_TEXT)

    @classmethod
    def unpack(cls, text: str) -> Self:
        """Raises ``ValueError`` if it is damaged or holds too much."""
        # JSON as we write it is ASCII. Other text could take four times the memory.
        source = unpacked(text, _MOST_JSON_BYTES).decode("ascii")
        check_size(source, _MOST_PACKED_ITEMS, _MOST_PACKED_TEXTS)
        return cls.model_validate(json.loads(source))

    @classmethod
    def pack(cls, document: object) -> str:
        """What could not be opened again is refused now."""
        text = packed(json.dumps(document, default=lambda value: value.item()).encode())
        try:
            cls.unpack(text)
        except ValueError:
            raise too_much() from None
        return text
