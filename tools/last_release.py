"""Earlier releases, from this repository's history, run beside today's code with the same libraries."""

import os
import subprocess
import tarfile
from io import BytesIO
from pathlib import Path

COMMITS = {"1.1.0": "8d3695d", "1.2.0": "175d503", "1.3.0": "fd35f15"}


def unpack_release(folder: Path, version: str = "1.1.0") -> dict[str, str]:
    """Gives the environment in which `python -m access_rating` is that release."""
    repository = Path(__file__).resolve().parents[1]
    command = ["git", "archive", COMMITS[version]]
    archive = subprocess.run(command, cwd=repository, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return os.environ | {"PYTHONPATH": str(folder / "src")}
