"""The prover: it decides lhs = rhs, or says why it could not.

`decision` runs the stages below on one range after another, the widest first. All but stage 4 work
on the objects of `rational`, `terms` and `claims`. A *claim* says that some terms and sums add up
to 0 on a *region* of integer points.

1. `statement` finds the symbols that must be integers, and proposes the ranges. `translation` turns
   lhs − rhs into a claim that is defined on all of one range. On the way it settles floors and
   minima, and rewrites products and some sums.
2. `contiguity` expresses binomials whose arguments differ by integers by one of them, and such
   polynomials by two. It derives the relations that this needs by creative `telescoping`.
3. `deduction` reduces a claim to simpler ones until the terms cancel. `induction` searches for a
   recurrence, and lists the step and the base cases.
4. `evaluation` computes the statement itself at chosen integers, with none of the rewriting. That
   tests each proof, and refutes a statement that has none (`counterexamples`).
5. `writing` states the range, the outline and the certificates in the user's symbols.

For an inequality, a test of signs in `decision` takes the place of stages 2 and 3.
`discovery` uses the searches of stages 2 and 3 to propose a statement, which is then proved.

docs/proofs/prover.md gives the argument, and says which files a proof relies on.
"""

from .decision import prove
from .discovery import closed_form, recurrence

__all__ = ["closed_form", "prove", "recurrence"]
