"""The benchmarks. Each prints a Markdown table."""

import argparse
from pathlib import Path

import cycles
import quality
import rack
import refusals
import saw_jobs
import scaling
import watching

OTHERS = {
    "scaling": scaling.main,
    "threads": quality.threads,
    "skyline": quality.skyline,
    "cycles": cycles.main,
    "watching": watching.main,
    "refusals": refusals.main,
    "rack": rack.large,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="benches/run", description=__doc__)
    parser.add_argument("which", nargs="?", default="nesters", choices=["nesters", "shapes", "saws", "year", *OTHERS])
    parser.add_argument("--seed", type=int, default=1, help="another seed gives other jobs of the same kinds")
    parser.add_argument("--plot", type=Path, default=Path("target/score-against-time.svg"))
    parser.add_argument("--seconds", type=float, default=10, help="the time of the long runs of shapes and saws")
    parser.add_argument("--orders", type=int, default=200, help="the number of orders in the year")
    arguments = parser.parse_args()
    if arguments.which == "nesters":
        quality.against_others(arguments.seed, arguments.plot)
    elif arguments.which == "shapes":
        quality.true_shapes(arguments.seed, arguments.seconds)
    elif arguments.which == "saws":
        saw_jobs.main(arguments.seed, arguments.seconds)
    elif arguments.which == "year":
        rack.year(arguments.seed, arguments.orders)
    else:
        OTHERS[arguments.which](arguments.seed)
