"""The committed sample is what its generator writes, and is safe to publish."""

import re
import subprocess
import sys
from pathlib import Path

from tools.sample.files import SEED, call_files

CHECKOUT = Path(__file__).resolve().parents[2]
COMPANY = CHECKOUT / "seeds" / "company"


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_generator_reproduces_the_committed_call_files(tmp_path):
    subprocess.run([sys.executable, "-m", "tools.sample", "--output", tmp_path], cwd=CHECKOUT, check=True)

    generated, committed = contents(tmp_path), contents(CHECKOUT / "cdrs")

    assert sorted(generated) == sorted(committed)
    assert [name for name in generated if generated[name] != committed[name]] == []


def test_another_seed_gives_other_calls():
    assert call_files(COMPANY, SEED + 1)["switch/2013-q1.csv"] != call_files(COMPANY)["switch/2013-q1.csv"]


def test_sample_is_under_two_megabytes():
    files = contents(CHECKOUT / "cdrs") | contents(COMPANY)

    assert sum(map(len, files.values())) < 2_000_000


def test_every_telephone_number_is_fictional():
    text = "".join(call_files(COMPANY).values())
    numbers = set(re.findall(r"(?<![\w-])(?:\d{3})?(\d{7})\b", text)) - {"0000000"}

    assert {number[:5] for number in numbers} == {"55501"}
