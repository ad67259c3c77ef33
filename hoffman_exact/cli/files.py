"""Files that the commands write."""

from pathlib import Path

from ..errors import ParameterError


def check_new(path: Path | None, force: bool) -> None:
    """Refuse a path before any work is spent on what would go there."""
    if path is None:
        return
    if path.is_dir() or not path.parent.is_dir():
        raise ParameterError(f"{path} must name a file in a folder that exists")
    if path.exists() and not force:
        raise ParameterError(f"{path} exists; pass --force to overwrite it")
