"""Exact spectra and chromatic bounds for powers of Hamming, Johnson and Kneser graphs.

The public interface is what ``__all__`` lists. The modules behind it may change.

>>> import hoffman_exact as hx
>>> hx.hoffman_bound(hx.Hamming(n=10, q=3) ** 5)
χ(H(10,3)^5) ≥ 76  (hoffman: 981/13)
"""

from .bounds.hoffman import hoffman_bound
from .bounds.result import Bound
from .errors import HoffmanError, ParameterError, TooLargeError
from .graphs.base import Graph
from .graphs.families import Hamming, Johnson, Kneser
from .guard import limits
from .spectra.entries import eberlein, kravchuk
from .spectra.results import Eigenmatrix, Spectrum
from .spectra.whole import eigenmatrix, eigenvalues, spectrum
from .version import __version__

__all__ = [
    "Bound",
    "Eigenmatrix",
    "Graph",
    "Hamming",
    "HoffmanError",
    "Johnson",
    "Kneser",
    "ParameterError",
    "Spectrum",
    "TooLargeError",
    "__version__",
    "eberlein",
    "eigenmatrix",
    "eigenvalues",
    "hoffman_bound",
    "kravchuk",
    "limits",
    "spectrum",
]
