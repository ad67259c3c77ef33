"""Check a certificate, and print the statement that it proves."""

import argparse
import re
import sys

if not __package__:
    sys.exit("not verified: run the checker with -m, as in python -S -m checker FILE")

from . import Budget, Refused, TooLarge, check
from .reading import BYTES_HELD


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -S -m checker", description=__doc__)
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--max-seconds", type=int, default=60, help="of estimated work (60)")
    parser.add_argument("--max-mib", type=int, default=1024, help="of estimated memory (1024)")
    parser.add_argument(
        "--assume", action="append", default=[], metavar="BOUND", help='such as "A(10,3) <= 72"'
    )
    args = parser.parse_args()
    budget, text = Budget(args.max_seconds, args.max_mib * 2**20), b""
    try:
        with open(args.file, "rb") as file:
            # In pieces, because a pipe does not say how long it is.
            while BYTES_HELD * len(text) <= budget.memory and (piece := file.read(2**22)):
                text += piece
        print(f"verified: {check(text, budget, args.assume).text}")
    except (Refused, OSError) as error:
        advice = "; see --max-seconds and --max-mib" if isinstance(error, TooLarge) else ""
        line = f"not verified: {error}{advice}"
        print(re.sub("[^ -~]", lambda match: ascii(match[0])[1:-1], line), file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
