"""Entry point of ``python -m hoffman_exact``."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
