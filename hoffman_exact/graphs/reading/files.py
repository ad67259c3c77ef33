"""Reading graphs from a file: its size, its encoding and its format."""

import hashlib
import io
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path

from ...core.errors import ParameterError
from ...core.guard import foresee
from ...core.text import brief
from ..base import Graph
from ..cost import file_cost
from ..from_networkx import Neighbors, from_neighbors
from . import dimacs, graph6

# UTF-32 comes first, since one of its marks begins with one of UTF-16.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_BOM, _END_OF_FILE = "\ufeff", "\x1a"
_PIECE = 2**20  # bytes
# gzip and compress, zip, xz, bzip2, zstd, LZ4 and 7z
COMPRESSED = re.compile(
    rb"\x1f[\x8b\x9d]|PK\x03\x04|\xfd7zXZ|BZh[1-9](1AY&SY|\x17rE8P)|\(\xb5/\xfd|\x04\"M\x18|7z\xbc\xaf"
)
_BINARY_DIMACS = re.compile(rb"[0-9]+\s*\n[cp]\s")


class GraphFile:
    """The content of a file, read once, so that it may be a pipe."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not isinstance(path, str | os.PathLike):
            raise TypeError(f"path must be the name of a file, got {brief(path)}")
        self.path = Path(path)
        content = bytearray()
        with self.path.open("rb") as file:
            foresee(file_cost(os.fstat(file.fileno()).st_size), f"reading {self.path}")
            while piece := file.read(_PIECE):
                content += piece
                foresee(file_cost(len(content)), f"reading {self.path}")
        self._content = bytes(content)
        if COMPRESSED.match(content):
            raise ParameterError(f"cannot read {self.path}: it is compressed; unpack it first")
        if _BINARY_DIMACS.match(content):
            raise ParameterError(
                f"cannot read {self.path}: it is in DIMACS's binary format; convert it to text"
            )
        if next(self._lines(), None) is None:
            raise ParameterError(f"cannot read {self.path}: it holds no graph")

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self._content).hexdigest()

    def _lines(self) -> Iterator[tuple[int, str]]:
        """Number the lines that hold something. Outside comments they are ASCII."""
        marked = (name for name in _MARKED if self._content.startswith(_BOM.encode(name)))
        text = io.TextIOWrapper(io.BytesIO(self._content), next(marked, "utf-8"), "replace")
        for number, line in enumerate(text, 1):
            content = line.strip().strip(_BOM + _END_OF_FILE).strip()
            if content and not graph6.HEADER.fullmatch(content):
                yield number, content

    @contextmanager
    def _naming(self, place: str = "") -> Iterator[None]:
        try:
            yield
        except ParameterError as error:
            raise ParameterError(f"{self.path}{place}: {error}") from None

    def _build(self, neighbors: Neighbors, place: str = "") -> Graph:
        with self._naming(place):
            return from_neighbors(neighbors)

    def _dimacs(self) -> Callable[[], Graph]:
        with self._naming():
            return partial(self._build, dimacs.read(self._lines()))

    def _graph6(self, number: int, line: str) -> Callable[[], Graph]:
        with self._naming(f", line {number}"):
            data = graph6.checked(line)
        return lambda: self._build(graph6.read(data), f", line {number}")

    def builders(self) -> Iterator[Callable[[], Graph]]:
        """Check the format, and yield for each graph a function that finds its scheme."""
        lines = (line for _, line in self._lines())
        if dimacs.is_meant(lines):
            yield self._dimacs()
        else:
            yield from (self._graph6(number, line) for number, line in self._lines())

    def only(self, advice: str) -> Graph:
        first, *others = islice(self.builders(), 2)
        if others:
            raise ParameterError(f"{self.path} holds more than one graph; {advice}")
        return first()


def read_graph(path: str | os.PathLike[str]) -> Graph:
    r"""Read the one graph of a file in the format graph6, sparse6 or DIMACS.

    The content decides the format. The vertices are 0..n−1 in graph6 and sparse6, which need
    NetworkX, and 1..n in DIMACS. Weights and repeated edges are ignored.

    Parameters
    ----------
    path : str or path

    Returns
    -------
    Graph
        As `from_networkx` gives it.

    Raises
    ------
    ParameterError
        If a line is wrong, or the graph lies in no symmetric association scheme.

    See Also
    --------
    read_graphs, from_networkx

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "triangle.col")
    ...     _ = path.write_text("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n")
    ...     print(hx.read_graph(path))
    DR(2;1)
    """
    return GraphFile(path).only("read_graphs reads them all")


def read_graphs(path: str | os.PathLike[str]) -> Iterator[Graph]:
    r"""Read all graphs of a file. In graph6 and sparse6, each line is one.

    Parameters
    ----------
    path : str or path

    Returns
    -------
    iterator of Graph
        Each is built when it is reached, and raises as in `read_graph`.

    See Also
    --------
    read_graph, table

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "cycles.g6")
    ...     _ = path.write_text("Cl\nDhc\n")
    ...     [g.order for g in hx.read_graphs(path)]
    [4, 5]
    """
    return (build() for build in GraphFile(path).builders())
