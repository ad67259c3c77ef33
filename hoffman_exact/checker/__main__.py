"""Check a certificate or a folder of them, and print the statement that each proves."""

import argparse
import re
import sys
from pathlib import Path

if not __package__:
    sys.exit("not verified: run the checker with -m, as in python -S -m checker FILE")

from . import Budget, Refused, TooLarge, check
from .folders import check_folder
from .reading import BYTES_HELD
from .theorems import explanation


def _in_ascii(line: str) -> str:
    return re.sub("[^ -~]", lambda match: ascii(match[0])[1:-1], line)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -S -m checker", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE", help="a certificate, or a folder")
    parser.add_argument("--max-seconds", type=int, default=60, help="of estimated work (60)")
    parser.add_argument("--max-mib", type=int, default=1024, help="of estimated memory (1024)")
    parser.add_argument(
        "--assume", action="append", default=[], metavar="BOUND", help='such as "A(10,3) <= 72"'
    )
    parser.add_argument("--explain", action="store_true", help="list the theorems that are used")
    args = parser.parse_args()
    memory = args.max_mib * 2**20

    def read(path: Path) -> bytes:
        text = b""
        with path.open("rb") as file:
            # In pieces, because a pipe does not say how long it is.
            while BYTES_HELD * len(text) <= memory and (piece := file.read(2**22)):
                text += piece
        return text

    def proved(text: bytes) -> list[str]:
        try:
            statement = check(text, Budget(args.max_seconds, memory), args.assume)
        except TooLarge as error:
            raise TooLarge(f"{error}; see --max-seconds and --max-mib") from None
        return [statement.text, *(explanation(text) if args.explain else ())]

    def report(is_verified: bool, lines: list[str], prefix: str = "") -> bool:
        first = f"{'verified' if is_verified else 'not verified'}: {prefix}{lines[0]}"
        written = "\n  ".join(map(_in_ascii, [first, *lines[1:]]))
        print(written, file=sys.stdout if is_verified else sys.stderr, flush=True)
        return is_verified

    try:
        if not args.file.is_dir():
            return int(not report(True, proved(read(args.file))))
        findings = check_folder(args.file, read, proved)
        outcomes = [report(x.is_verified, x.lines, f"{x.file}: ") for x in findings]
    except (Refused, OSError) as error:
        outcomes = [report(False, [str(error)])]
    return int(not all(outcomes))


if __name__ == "__main__":
    sys.exit(main())
