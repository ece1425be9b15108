"""``python -m benchmarks [NAME...]``: each in its own process, so that peak memory is its own."""

import subprocess
import sys

NAMES = (
    "engine",
    "comparison",
    "landscape",
    "maps",
    "plans",
    "best",
    "rests_on",
    "tables",
    "redraw",
    "first_load",
    "workshop",
)

missed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=False).returncode:
        missed.append(name)
sys.exit(f"\nMissed a target: {', '.join(missed)}" if missed else 0)
