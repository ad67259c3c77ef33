"""Tables, comparisons and the plot. A run maps the name of each suite to its rows."""

KEYS = ("case", "method", "d")


def _cell(value) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
    return "" if value is None else str(value)


def table(rows: list[dict]) -> str:
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [names, *([_cell(row.get(name)) for name in names] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)


def compare(old: dict, new: dict) -> dict:
    """Divide each figure of a new run by the same figure of an old one."""
    ratios = {}
    for suite in (name for name in new if name in old):
        before = {tuple(map(row.get, KEYS)): row for row in old[suite]}
        ratios[suite] = [
            {
                name: value if name in KEYS else value / match[name]
                for name, value in row.items()
                if name in KEYS or (isinstance(value, int | float) and match.get(name))
            }
            for row in new[suite]
            if (match := before.get(tuple(map(row.get, KEYS))))
        ]
    return ratios


def plot(rows: list[dict], path: str) -> None:
    """Draw the rows of the `methods` suite on log-log axes, one panel a family."""
    from matplotlib.figure import Figure

    cases = list(dict.fromkeys(row["case"] for row in rows))
    methods = list(dict.fromkeys(row["method"] for row in rows))
    figure = Figure(figsize=(12, 4), layout="constrained")
    panels = figure.subplots(1, len(cases), sharey=True, squeeze=False)[0]
    for case, axes in zip(cases, panels, strict=True):
        for index, method in enumerate(methods):
            own = [row for row in rows if (row["case"], row["method"]) == (case, method)]
            points = [row["d"] for row in own], [row["seconds"] for row in own]
            axes.loglog(*points, marker="osv^D<>P"[index % 8], markersize=4, label=method)
        axes.set(title=case, xlabel="classes d")
        axes.grid(alpha=0.3)
    panels[0].set_ylabel("seconds for the Hoffman bound")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside right center")
    figure.savefig(path, dpi=100)
