"""An extension for Griffe, which reads the source for the site's reference."""

import re

import griffe


class ForReaders(griffe.Extension):
    def on_object(self, *, obj: griffe.Object, **_) -> None:
        """Write numpydoc's citations as plain [1], since Markdown does not know them."""
        if obj.docstring:
            text = re.sub(r"\[(\d+)\]_", r"\\[\1\\]", obj.docstring.value)
            obj.docstring.value = re.sub(r"^\.\. (?=\[\d+\])", "\n", text, flags=re.MULTILINE)

    def on_function(self, *, func: griffe.Function, **_) -> None:
        """Show the value of a default that is a private constant."""
        for p in func.parameters:
            if isinstance(p.default, griffe.ExprName) and p.default.name[0] == "_":
                p.default = getattr(func.module[p.default.name], "value", p.default)

    def on_class(self, *, cls: griffe.Class, **_) -> None:
        """Hide the arguments that only the library passes."""
        if init := cls.members.get("__init__"):
            shown = (p for p in init.parameters if p.name[0] != "_" and p.name != "family")
            init.parameters = griffe.Parameters(*shown)
