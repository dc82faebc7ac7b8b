"""`python -m tools.sample` writes the sample company's call files."""

from argparse import ArgumentParser
from pathlib import Path

from tools.sample.files import SEED, call_files

CHECKOUT = Path(__file__).resolve().parents[2]


def main() -> None:
    parser = ArgumentParser(prog="python -m tools.sample", description="Write the sample company's call files.")
    parser.add_argument("--output", type=Path, default=CHECKOUT / "cdrs", help="default: the checkout's cdrs/")
    parser.add_argument("--seed", type=int, default=SEED)
    arguments = parser.parse_args()

    files = call_files(CHECKOUT / "seeds" / "company", arguments.seed)
    for name, text in files.items():
        path = arguments.output / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8", newline="\n")
    print(f"Wrote {len(files)} files to {arguments.output}")


if __name__ == "__main__":
    main()
