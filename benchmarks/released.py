"""An earlier release, run in the same benchmark, so that a speed can be given as a ratio."""

import io
import json
import os
import subprocess
import sys
import tarfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

# Version 0.2.0, the last before measures could share land.
COMMIT = "b07a8c6"
_CHECKOUT = Path(__file__).parents[1]


def timed(checkout: Path, module: str, *arguments: object) -> list[float]:
    """What ``seconds`` of a checkout's own benchmark gives for Siak, in a process of its own."""
    code = (
        f"from benchmarks import siak, {module}\nimport json\n"
        f"print(json.dumps({module}.seconds(siak.land(), *{arguments!r})))"
    )
    environment = {**os.environ, "PYTHONPATH": str(checkout)}
    return json.loads(
        subprocess.check_output([sys.executable, "-c", code], cwd=checkout, env=environment)
    )


@contextmanager
def both_versions() -> Iterator[Callable[..., tuple[list[float], list[float]]]]:
    """Gives a function like ``timed`` that times the release and then this checkout."""
    archive = subprocess.check_output(["git", "archive", COMMIT], cwd=_CHECKOUT)
    with TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(release := Path(folder, "release"), filter="data")
        Path(folder, "shared").symlink_to(_CHECKOUT.parent / "shared")
        yield lambda *given: (timed(release, *given), timed(_CHECKOUT, *given))
