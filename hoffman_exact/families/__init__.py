"""The families of graphs, one in each folder. General code imports none of them.

A family may import those before it in this list. Its graphs are imported for their export. Its
other files, with its rules, are imported when a rule is first needed.
"""

from ..intervals.theorems import FOLDERS_OF_RULES

FOLDERS = [
    "hamming",
    "johnson",
    "grassmann",
    "bilinear_forms",
    "constant_weight",
    "general",
    "products",
    "lee",
]
FOLDERS_OF_RULES += [f"{__name__}.{family}" for family in FOLDERS]
