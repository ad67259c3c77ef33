"""The best code of a graph."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..bounds.program_result import certificate
from ..codes.distances import Pairs, pairs_by_class
from ..codes.lazy import Codewords, LazyCode
from ..codes.text import as_lines
from ..core.arguments import size as length_of
from ..core.costs import Cost, capped
from ..core.errors import CertificateError, ParameterError, TooLargeError
from ..core.guard import require
from ..core.text import Writer, brief, exact, latex, short
from ..graphs.base import Graph, known_vertices
from ..graphs.reading.code_names import CodeSize, alpha_name, read_code_name
from ..vertices.base import Vertex, VertexSet
from ..vertices.subsets import Subsets
from ..vertices.words import Words
from .explanation import skipped_in_latex, with_skipped
from .listings import listing
from .search import RuleSearch
from .steps import Claim, Step, worth_keeping

MOST_CERTIFIED = 20_000  # words; the checker compares all their pairs within its default budget
_WORD, _ENTRY, _WORD_BITS, _ENTRY_BITS = Cost(5000), Cost(500), 1000, 100  # to make and keep one


def distribution(vertices: VertexSet, pairs: dict[int, Pairs], size: int) -> dict[int, Fraction]:
    found = {0: Fraction(1)}
    for i, (number, _) in pairs.items():
        distance = vertices.distance(i)  # which several classes may share
        found[distance] = found.get(distance, 0) + Fraction(2 * number, size)
    return found


def take_word(vertices: VertexSet, word: Any) -> Vertex:
    """Take an argument as a vertex. A set may also be its vector of zeros and ones."""
    if isinstance(vertices, Subsets) and (
        isinstance(word, str) or vertices.k != length_of(word) == vertices.n
    ):
        points = [i for i, x in enumerate(Words(vertices.n, 2).take(word)) if x]
        if len(points) != vertices.k:
            raise ParameterError(
                f"a word must have weight {short(vertices.k)}, got {len(points)}: {brief(word)}"
            )
        return tuple(points)
    return vertices.take(word)


def require_listable(g: Graph, size: int) -> None:
    count, length = capped(size), capped(known_vertices(g, "code").length)
    cost = ((_WORD + _ENTRY * length) * count).holding(count, _WORD_BITS + _ENTRY_BITS * length)
    require(cost, f"listing the {short(size)} words of a code in {g._label}")


def require_certifiable(g: Graph, size: int) -> None:
    if size > MOST_CERTIFIED:
        raise CertificateError(
            f"a certificate lists at most {MOST_CERTIFIED} words, and the code has {short(size)}; "
            "write them as text, which check_code and the command check read"
        )
    require_listable(g, size)


class Code:
    """A code: an independent set of a graph. Iterate over it, or test ``word in c``.

    A word is a tuple of n symbols from ``range(q)`` (Hamming, Lee, constant weight), a sorted tuple
    of k points from ``range(n)`` (Johnson, Kneser), the rows of a reduced echelon form (Grassmann)
    or of a matrix (bilinear forms), a tuple of the factors' vertices (products), or a point or node
    that was given. ``in`` takes each form that a `Coloring` takes, and a set also as n zeros and
    ones. A large algebraic code is never listed.

    Attributes
    ----------
    size : int
        The number of words. ``len`` gives it too, below 2^63.
    name : str
        The construction.
    graph : Graph
    skipped : dict
        What the `limits` left out and might give more words, from its name to the reason.
    """

    skipped: dict[str, str]
    _asked: CodeSize | None = None
    _include: tuple[str, ...] | None = None  # with which the rules give it again, if they do

    def __init__(self, g: Graph) -> None:
        self._construct(g, ())

    def _construct(self, g: Graph, include: Sequence[str], best: Step | None = None) -> None:
        known_vertices(g, "code")
        skipped = {}
        if not (best and best.code):
            search = RuleSearch(g, include)
            steps = [search.best(Claim.ALPHA_AT_LEAST), *search.steps(Claim.ALPHA_AT_LEAST)]
            best = next(iter(worth_keeping(step for step in steps if step.code)), None)
            skipped = search.left_out_by_limits()
        if not (best and best.code):
            raise TooLargeError(f"no code in {g._label} can be built within the limits")
        self._set(g, best.code)
        self._include, self.skipped = tuple(include), skipped

    def _set(self, g: Graph, lazy: LazyCode) -> None:
        self._lazy, self._vertices = lazy, known_vertices(g, "code")
        self.graph, self.name, self.size = g, lazy.name, int(lazy.size)
        self.skipped = {}

    @cached_property
    def _standard_words(self) -> Codewords:
        return self._lazy.build()

    def _words(self) -> Iterable[Vertex]:
        # Complements undo themselves, so the map onto the standard vertices also leads back.
        return map(self._vertices.standard()[1], self._standard_words)

    def __iter__(self) -> Iterator[Any]:
        require_listable(self.graph, 1)
        return map(self._vertices.label, self._words())

    def __contains__(self, word: object) -> bool:
        vertex = take_word(self._vertices, word)
        return self._vertices.standard()[1](vertex) in self._standard_words

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise TooLargeError(
                f"the code has {short(self.size)} words, more than len() or a list can count; "
                "use .size, or iterate"
            )
        return self.size

    def __bool__(self) -> bool:
        return self.size > 0

    @cached_property
    def _pairs(self) -> dict[int, Pairs]:
        require_listable(self.graph, self.size)
        return pairs_by_class(self._vertices.standard()[0], list(self._standard_words))

    @property
    def distance_distribution(self) -> dict[int, Fraction]:
        """From each distance i that occurs to A_i = |{(x, y) ∈ C² : d(x, y) = i}| / |C|.

        The distance is Hamming's for words and for sets, dim(U + V) − dim(U ∩ V) for subspaces,
        the rank of the difference for matrices, that of the graph for Lee graphs and products, and
        the class of the scheme for given vertices. Between two components of a product it is
        ``math.inf``. The words are listed for it.

        Examples
        --------
        >>> hx.code(hx.Johnson(7, 3)).distance_distribution
        {0: Fraction(1, 1), 4: Fraction(6, 1)}
        """
        return distribution(self._vertices, self._pairs, self.size)

    @property
    def minimum_distance(self) -> int | None:
        """The least distance of two words, as in `distance_distribution`; None for one word."""
        return self._vertices.distance(min(self._pairs)) if self._pairs else None

    def to_text(self) -> str:
        """Write a comment and then a word a line, as `check_code` reads them.

        Examples
        --------
        >>> print(hx.check_code(hx.Johnson(4, 2), [{0, 1}, {2, 3}]).to_text(), end="")
        # A(4,4,2) >= 2  (code: given)
        1100
        0011
        """
        require_listable(self.graph, self.size)
        title = "# " + self._statement().replace("α", "alpha").replace("≥", ">=")
        return "\n".join([title, *as_lines(self._vertices, self._words()), ""])

    def to_json(self) -> str:
        """Write a certificate of α ≥ `size`, which lists the words: at most 20,000 of them.

        Examples
        --------
        >>> hx.verify_certificate(hx.code(hx.Johnson(7, 3)).to_json(), claim="alpha>=")
        Fraction(7, 1)
        """
        require_certifiable(self.graph, self.size)
        description, extra, write = listing(self.graph)
        fields = {"graph": description, "claim": "alpha>=", "value": exact(self.size)}
        return certificate(3, **fields, **extra, words=[*map(write, self._words())])

    def _alpha(self, write: Writer) -> str:
        return alpha_name(self.graph, self._asked, write)

    def _statement(self) -> str:
        return f"{self._alpha(short)} ≥ {short(self.size)}  (code: {self.name})"

    def __repr__(self) -> str:
        return with_skipped(self._statement(), self.skipped)

    def _repr_latex_(self) -> str:
        name = re.sub(r"([_^]\w+)", r"}{}\1\\text{", self.name)
        return (
            rf"${self._alpha(latex)} \ge {latex(self.size)}"
            rf"\quad \left(\text{{code: {name}}}\right){skipped_in_latex(self.skipped)}$"
        )


def from_lazy(g: Graph, lazy: LazyCode) -> Code:
    """Wrap a code on the standard vertices that has been checked."""
    c = Code.__new__(Code)
    c._set(g, lazy)
    return c


def from_rules(
    g: Graph, include: Sequence[str], asked: CodeSize | None, best: Step | None = None
) -> Code:
    """Take the code of the `best` step. Without one, apply the rules."""
    c = Code.__new__(Code)
    c._construct(g, include, best)
    c._asked = asked
    return c


def code(g: Graph | str) -> Code:
    """Return the largest code that the library can construct.

    It is an independent set of ``independence_bounds(g).lower`` vertices.

    Parameters
    ----------
    g : Graph or str
        A graph whose vertices are known: any but those given by an array or an eigenmatrix. Or a
        name that `code_bounds` takes, such as "A(18,6,6)".

    Returns
    -------
    Code

    See Also
    --------
    code_bounds, check_code, search_code

    Examples
    --------
    >>> c = hx.code(hx.Hamming(n=7, q=2) ** 2)
    >>> c.size, c.minimum_distance, next(iter(c)) in c
    (16, 3, True)
    >>> hx.code("A(24,8,8)").size
    759
    """
    if isinstance(g, str):
        asked = read_code_name(g)
        return from_rules(asked.graph(), (), asked)
    return Code(g)
