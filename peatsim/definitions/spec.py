"""Declare an input once: widgets, help, validation and the docs' table all read this."""

import re
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from peatsim.definitions.provenance import Status
from peatsim.formatting import plain
from peatsim.i18n import N_, _

CM = N_("cm")
CM_YR = N_("cm/yr")
CM_YR_M = N_("cm/yr per m")
MM_YR = N_("mm/yr")
YEARS = N_("years")
T_M3 = N_("t/m³")
TC_HA = N_("t C/ha")
TC_HA_YR = N_("t C/ha/yr")
SHARE = ""

# "4,7" can only be 4.7, while "6,000" could be six or six thousand and is refused.
_DECIMAL_COMMA = re.compile(r"[+-]?(0,\d+|\d+,(\d{1,2}|\d{4,}))")


@dataclass(frozen=True)
class Spec:
    """A number's label, unit and possible range, and the origin of its default."""

    label: str
    unit: str
    low: float
    high: float
    help: str = ""
    source: str = ""
    status: Status | None = None
    interval_95: tuple[float, float] | None = None

    @property
    def title(self) -> str:
        return f"{_(self.label)} ({_(self.unit)})" if self.unit else _(self.label)

    @property
    def span(self) -> str:
        text = _("{low} to {high}").format(low=plain(self.low), high=plain(self.high))
        return f"{text} {_(self.unit)}".strip()

    @property
    def origin(self) -> str:
        return f"{_(self.source)} ({self.status.label})" if self.status else ""

    def _read(self, value: object) -> object:
        if isinstance(value, bool):
            raise ValueError("not a number")
        if isinstance(value, str) and _DECIMAL_COMMA.fullmatch(value.strip()):
            return value.replace(",", ".")
        return value

    def _check(self, value: float | None) -> float | None:
        if value is not None and not self.low <= value <= self.high:
            raise ValueError(f"must be from {self.low:g} to {self.high:g}")
        return value

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        checked = core_schema.no_info_after_validator_function(self._check, handler(source))
        return core_schema.no_info_before_validator_function(self._read, checked)


class Section(BaseModel):
    """A frozen part of a scenario that refuses keys it does not know."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        return {
            key: spec
            for key, field in cls.model_fields.items()
            for spec in field.metadata
            if isinstance(spec, Spec)
        }
