"""Print the named groups of benchmarks as a Markdown table. This needs the test extra and Linux."""

from __future__ import annotations

import sys

from benchmarks import factoring, forms, least_time, processes, series, signs, stacks

GROUPS = {
    "signs": signs.rows,
    "factor": factoring.rows,
    "forms": forms.rows,
    "series": series.rows,
    "quickest": least_time.rows,
    "stacks": stacks.rows,
    "start": processes.start_up,
    "batch": processes.batches,
    "growth": processes.growth,
}


def main(names: list[str]) -> None:
    if any(name not in GROUPS for name in names):
        sys.exit(f"usage: python -m benchmarks [{' | '.join(GROUPS)}]...")
    if not names:
        names = list(GROUPS)
    print("| work | figures | ratio |\n| --- | --- | --- |")
    for name in names:
        for row in GROUPS[name]():
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
