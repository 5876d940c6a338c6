"""Prints medians, spreads and ratios."""

import statistics

Samples = dict[str, list[float]]


def divide(ours: list[float], theirs: list[float]) -> list[float]:
    return [a / b for a, b in zip(ours, theirs, strict=True)]


def spread(values: list[float]) -> str:
    figures = statistics.median(values), min(values), max(values)
    return "{} [{}, {}]".format(*(f"{n:.0f}" if n >= 100 else f"{n:.3g}" for n in figures))


def report(title: str, samples: Samples) -> None:
    """The first of `samples` is what the others are divided by."""
    print(f"  {title}")
    base = next(iter(samples.values()))
    for who, values in samples.items():
        ratio = "" if values is base else f"ratio {spread(divide(values, base))}"
        print(f"    {who:15} {spread(values):28} {ratio}", flush=True)


def report_mean(who: str, by_linter: list[list[float]]) -> None:
    """The geometric mean over the linters, of their ratios in each round."""
    means = [statistics.geometric_mean(one) for one in zip(*by_linter, strict=True)]
    print(f"  geometric mean   {who:15} ratio {spread(means)}")
