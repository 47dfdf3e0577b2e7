"""Prints a Markdown table of our times beside the peers', on one thread. Run it through `benches/peers/run`."""

import argparse
import math
import statistics
from collections.abc import Callable
from html import escape
from pathlib import Path

from rows import Row, all_rows
from systems import PEERS, Result, rings

REPEAT_BELOW = 1.0  # seconds


def best_of(system: Callable[[Row], Result], row: Row) -> Result:
    runs = [system(row)]
    runs += [system(row) for _ in range(2 if runs[0][0] < REPEAT_BELOW else 0)]
    return min(runs, key=lambda run: run[0])


def chart(ratios: dict[str, float]) -> str:
    """Bars of the speed-up on a logarithmic axis."""
    left, step, doubling = 340, 17, 42
    speedups = {title: math.log2(1 / ratio) for title, ratio in ratios.items()}
    powers = range(min(-1, math.floor(min(speedups.values()))), math.ceil(max(speedups.values())) + 1)
    x = lambda power: round(left + (power - powers[0]) * doubling, 1)
    width, height = x(powers[-1]) + 50, 50 + step * len(ratios)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="11">']
    parts += ['<rect width="100%" height="100%" fill="white"/>', f'<text x="{left}" y="14">Speed-up over the fastest peer</text>']
    for power in powers:
        parts.append(f'<path d="M{x(power)} 36V{height - 8}" stroke="{"#ddd" if power else "#444"}"/>')
        parts.append(f'<text x="{x(power)}" y="31" text-anchor="middle">{2**power:g}×</text>')
    for index, (title, speedup) in enumerate(speedups.items()):
        y = 50 + step * index
        parts.append(f'<text x="{left - 8}" y="{y}" text-anchor="end">{escape(title)}</text>')
        parts.append(f'<path d="M{x(0)} {y - 4}H{x(speedup)}" stroke-width="11" stroke="{"#2b6cb0" if speedup > 0 else "#c53030"}"/>')
    return "\n".join([*parts, "</svg>", ""])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run only the rows whose title has all of these")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--chart", type=Path, help="write an SVG chart here")
    options = parser.parse_args()

    print("| problem | rings, s | fastest peer | its time, s | ratio |\n|---|--:|---|--:|--:|")
    ratios = {}
    for row in filter(lambda row: all(word in row.title for word in options.words), all_rows(options.seed)):
        ours, summaries = best_of(rings, row)
        results = {peer: best_of(PEERS[peer], row) for peer in row.peers}
        for peer, (_, expected) in results.items():
            if expected not in (None, summaries):
                raise SystemExit(f"{row.title}: our answers have the sizes {summaries}, and {peer}'s {expected}")
        peer, (theirs, _) = min(results.items(), key=lambda item: item[1][0])
        ratios[row.title] = ours / theirs
        print(f"| {row.title} | {ours:.3g} | {peer} | {theirs:.3g} | {ours / theirs:.2g} |", flush=True)
    if not ratios:
        raise SystemExit("no row has these words")
    print(f"\nGeometric mean of {len(ratios)} ratios: {statistics.geometric_mean(ratios.values()):.2g}")
    if options.chart:
        options.chart.write_text(chart(ratios))


if __name__ == "__main__":
    main()
