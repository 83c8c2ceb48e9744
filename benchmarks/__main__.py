"""python -m benchmarks [GROUP...] prints a Markdown table. It needs the test extra, and Linux."""

from __future__ import annotations

import sys

from benchmarks import factoring, processes, signs

GROUPS = {
    "signs": signs.rows,
    "factor": factoring.rows,
    "start": processes.start_up,
    "batch": processes.batches,
    "growth": processes.growth,
}


def main(names: list[str]) -> None:
    if not set(names) <= set(GROUPS):
        sys.exit(f"usage: python -m benchmarks [{' | '.join(GROUPS)}]...")
    print("| work | figures | ratio | target | met |\n| --- | --- | --- | --- | --- |")
    for name in names or GROUPS:
        for row in GROUPS[name]():
            met = "" if row.met is None else "yes" if row.met else "**no**"
            print(f"| {' | '.join(row[:4])} | {met} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
