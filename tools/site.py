"""A hook for MkDocs. It puts the docstrings of each topic of the reference below its summary."""

import re

import hoffman_exact as hx
from hoffman_exact import complexity, symbolic

PUBLIC = {*hx.__all__}
PUBLIC |= {f"{m.__name__.partition('.')[2]}.{x}" for m in (complexity, symbolic) for x in m.__all__}


def summarized(text: str) -> list[str]:
    """Return the public names in the first column of the tables, in their order."""
    cells = " ".join(re.findall(r"^\| (.*?) \|", text, re.MULTILINE))
    names = re.findall(r"`((?:symbolic\.|complexity\.)?\w+)[(`]", cells)
    return [name for name in dict.fromkeys(names) if name in PUBLIC]


def with_docstrings(topic: str) -> str:
    for name in summarized(topic):
        if name == "krawtchouk":  # another spelling, with no docstring of its own
            continue
        call = rf"`{re.escape(name)}(?:\([^`]*\))?`"
        topic = re.sub(rf"(?<![\[\w]){call}", rf"[\g<0>](#hoffman_exact.{name})", topic)
        topic += f"\n::: hoffman_exact.{name}\n"
    return topic + "\n"


def on_page_markdown(markdown: str, page, **_) -> str:
    if page.file.src_uri != "api.md":
        return markdown
    return "".join(map(with_docstrings, re.split(r"^(?=## )", markdown, flags=re.MULTILINE)))


def on_page_content(html: str, page, **_) -> str:
    """Drop the dash after a parameter that has a type and no description."""
    if page.file.src_uri != "api.md":
        return html
    return re.sub(r'\N{EN DASH}\s*<div class="doc-md-description">\s*</div>', "", html)
