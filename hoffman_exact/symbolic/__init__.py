"""Kravchuk, Eberlein and q-Eberlein polynomials in SymPy, and proofs of identities between them.

`functions` defines the polynomials, and `formulas` the eigenvalues of a power. `prover` decides an
identity and answers with a `verdict`. `identities` holds those that the numeric code relies on.
`hoffman` gives Hoffman's bound as a formula, by the signs of polynomials that `positivity` decides.

References
----------
Steinke and Varona, *Efficient spectral bounds on the chromatic number of Hamming, Johnson, and
Kneser graph powers*.

Examples
--------
>>> from hoffman_exact import symbolic
>>> {verdict.status for verdict in symbolic.verify_all().values()}
{'proved'}
"""

from .formulas import hamming_degree, hamming_eigenvalue, johnson_degree, johnson_eigenvalue
from .functions import dual_hahn, eberlein, hahn, kravchuk, q_binomial, q_eberlein
from .hoffman import Formula, hoffman_formula
from .identities import verify_all
from .prover import closed_form, prove, recurrence
from .verdict import Certificate, Verdict

__all__ = [
    "Certificate",
    "Formula",
    "Verdict",
    "closed_form",
    "dual_hahn",
    "eberlein",
    "hahn",
    "hamming_degree",
    "hamming_eigenvalue",
    "hoffman_formula",
    "johnson_degree",
    "johnson_eigenvalue",
    "kravchuk",
    "prove",
    "q_binomial",
    "q_eberlein",
    "recurrence",
    "verify_all",
]

# A pickle then names this package alone, and the files inside it are free to move.
for _name in __all__:
    globals()[_name].__module__ = __name__
