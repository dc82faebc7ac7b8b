"""Release 1.1.0, from this repository's history, run beside today's code with the same libraries."""

import os
import subprocess
import tarfile
from io import BytesIO
from pathlib import Path

COMMIT = "8d3695d"


def unpack_release(folder: Path) -> dict[str, str]:
    """Gives the environment in which `python -m access_rating` is that release."""
    repository = Path(__file__).resolve().parents[1]
    archive = subprocess.run(["git", "archive", COMMIT], cwd=repository, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return os.environ | {"PYTHONPATH": str(folder / "src")}
