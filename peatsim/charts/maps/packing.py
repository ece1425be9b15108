"""Arrays and long lists as compressed text, which a browser unpacks by itself."""

import base64
import json
import zlib
from typing import Any

from numpy.typing import NDArray

from peatsim.charts.base import Json

# Maps repeat themselves so much that harder work gains little.
_LEVEL = 2


def _packed(kind: str, data: bytes) -> Json:
    return {"type": kind, "deflated": base64.b64encode(zlib.compress(data, _LEVEL)).decode()}


def packed_array(values: NDArray[Any]) -> Json:
    return _packed(values.dtype.name, values.astype(values.dtype.newbyteorder("<")).tobytes())


def packed_json(value: object) -> Json:
    return _packed("json", json.dumps(value).encode())
