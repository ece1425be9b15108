"""The named choices in a scenario."""

import re
from enum import StrEnum
from typing import Self

from peatsim.i18n import N_, _


class Choice(StrEnum):
    """A key for files and programs, with a label for people."""

    _label: str

    def __new__(cls, key: str, label: str = "") -> Self:
        member = str.__new__(cls, key)
        member._value_ = key
        member._label = label
        return member

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        key = re.sub(r"[\s-]+", "_", str(value).strip().lower())
        return next((member for member in cls if member.value == key), None)

    @property
    def label(self) -> str:
        return _(self._label)


class Maturity(Choice):
    FIBRIC = "fibric", N_("Fibric (little decomposed)")
    HEMIC = "hemic", N_("Hemic (half decomposed)")
    SAPRIC = "sapric", N_("Sapric (well decomposed)")
