"""A table held in memory."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any

from ..core.arguments import choose
from ..core.errors import load
from ..core.text import abridged, short, short_name
from ..graphs.base import Graph
from ..pickles import instance
from . import escapes, formats
from .rows import VALUES, Row, collect


class Table(list[Row]):
    """A list of rows, each a ``dict``.

    A row has ``graph`` (its name), ``family``, the integer parameters, a ``Fraction`` for each
    bound, ``lower`` and ``upper`` for χ, ``alpha_lower`` and ``alpha_upper`` for α, and
    ``skipped``. A value that was too large is None, and ``skipped`` says why. The value of
    ``schrijver_sdp`` is a proved upper estimate of the program's optimum.

    See Also
    --------
    table, read_table
    """

    def _keys(self) -> list[str]:
        keys = dict.fromkeys(["graph"])
        for row in self:
            keys.update(dict.fromkeys(row))
        # The names and parameters, then the values, then the reason.
        return sorted(keys, key=lambda key: (key == "skipped", key in VALUES))

    def format(self, name: str) -> str:
        """Write the table with every digit.

        Parameters
        ----------
        name : {"text", "csv", "jsonl", "markdown", "latex"}

        Examples
        --------
        >>> print(hx.table([hx.Kneser(5, 2)]).format("csv"), end="")
        graph,family,n,k,p,hoffman,skipped
        "K(5,2)",kneser,5,2,1,5/2,
        """
        lines = choose("name", name, formats.FORMATS)(self, self._keys())
        return "".join(line + "\n" for line in lines)

    def to_json(self) -> str:
        """Write the rows as one JSON array, with each number as a string."""
        return f"[{', '.join(map(formats.json_line, self))}]"

    def __reduce__(self) -> tuple[Any, ...]:
        return instance, ("Table", list(self))

    def to_pandas(self) -> Any:
        """Return a data frame of unrounded values, in which a missing one is None.

        Examples
        --------
        >>> hx.table([hx.Kneser(5, 2), hx.Hamming(3, 2)]).to_pandas()[["graph", "q", "hoffman"]]
            graph     q hoffman
        0  K(5,2)  None     5/2
        1  H(3,2)     2       2
        """
        # As objects, since pandas turns a column of integers with a gap into floats.
        columns = {key: [row.get(key) for row in self] for key in self._keys()}
        return load("pandas", "pandas").DataFrame(columns, dtype=object)

    def _preview(self, lines: Callable[..., Iterable[str]]) -> str:
        gap: Row = dict.fromkeys(["graph", *VALUES], "...") | {"skipped": None}
        chosen = (gap if i is None else self[i] for i in abridged(len(self), 60))
        rows = (row | {"graph": short_name(row["graph"])} for row in chosen)
        return "\n".join(lines(rows, self._keys(), short))

    def __repr__(self) -> str:
        return self._preview(formats.text)

    def _repr_markdown_(self) -> str:
        return escapes.without_math(self._preview(formats.markdown))


def table(
    graphs: Iterable[Graph], bounds: Iterable[str] = ("hoffman",), executor: Executor | None = None
) -> Table:
    """Compute bounds for many graphs, one row each, in input order.

    Parameters
    ----------
    graphs : iterable of Graph
    bounds : iterable of str
        Any of ``"hoffman"``, ``"wocjan_elphick"``, ``"ando_lin"``, ``"inertia"``, ``"clique"``,
        ``"delsarte"``, ``"schrijver"``, ``"delsarte_lp"``, ``"lovasz_theta"``, ``"schrijver_sdp"``,
        ``"interval"`` for both bounds on χ, and ``"independence"`` for those on α.
    executor : concurrent.futures.Executor, optional
        Computes the rows, under the `limits` of this call. By default this thread does.

    Returns
    -------
    Table

    See Also
    --------
    Table, iter_table, read_table, plot_bounds

    Examples
    --------
    >>> hx.table([hx.Hamming(7, 2) ** p for p in (2, 3)], bounds=["hoffman", "interval"])
    graph     hoffman  lower  upper
    H(7,2)^2        8      8      8
    H(7,2)^3        4     16     16
    """
    return Table(collect(graphs, bounds, executor))
