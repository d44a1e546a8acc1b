"""What the rack saves in a year, and how quick a very large one is."""

import json
import os
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

from jobs import BOARD, Size
from process import measure
from quality import header, row
from saw_jobs import cabinets

NEST = ["nest", "order.csv", "--sheet", "2440x1220mm", "--gap", "4mm"]
MACHINES = {"saw": ["--saw"], "router": ["--margin", "5mm", "--remnant-cut"]}
# Each material with its share of the orders, and whether it has a grain.
MATERIALS = {"white": (5, False), "birch": (3, True), "oak": (1, True), "MDF": (1, False)}
# How many cabinets an order has, from a single one to a kitchen.
ORDER_SIZES = [1, 1, 2, 2, 3, 4, 6, 10]
SECONDS_FOR_AN_ORDER = 0.25
LARGE_RACK = 5000


def offcut(folder: Path, *arguments: str) -> Any:
    command = [os.environ["OFFCUT"], *arguments, "--json"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"offcut {' '.join(arguments)}: {done.stderr}")
    return json.loads(done.stdout)


def cut_list(parts: Counter[Size], material: str) -> str:
    grain = "yes" if MATERIALS[material][1] else "no"
    rows = [f"{length},{width},{count},{material},18,{grain}" for (length, width), count in parts.items() if count]
    return "\n".join(["length,width,quantity,material,thickness,grain", *rows])


def order(dice: random.Random) -> str:
    material = dice.choices(list(MATERIALS), [share for share, _ in MATERIALS.values()])[0]
    return cut_list(cabinets(dice, dice.choice(ORDER_SIZES)), material)


def year(seed: int, count: int) -> None:
    """Every order is cut before the next is nested. Without the rack, all that is left of a board is thrown away."""
    dice = random.Random(seed)
    orders = [order(dice) for _ in range(count)]
    header("machine", "boards of parts", "bought without", "bought with", "% saved", "remnants used", "left", "m² left")
    for machine, flags in MACHINES.items():
        nest = [*NEST, *flags, "--time", str(SECONDS_FOR_AN_ORDER)]
        part_area, without, with_rack, used = 0.0, 0, 0, 0
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "offcut.toml").touch()
            for text in orders:
                (folder / "order.csv").write_text(text)
                alone = offcut(folder, *nest)
                part_area, without = part_area + alone["part_area"], without + len(alone["sheets"])

                sheets = offcut(folder, *nest, "--rack", "rack")["sheets"]
                changed = offcut(folder, "rack", "cut", "order.nested.dxf", "--rack", "rack")["remnants"]
                from_rack = sum(remnant["state"] == "gone" for remnant in changed)
                with_rack, used = with_rack + len(sheets) - from_rack, used + from_rack

            left = offcut(folder, "rack", "list", "--rack", "rack")["remnants"]
        saved, area_left = 100 * (1 - with_rack / without), sum(remnant["area"] for remnant in left) / 1e6
        row(machine, part_area / BOARD.area, without, with_rack, saved, used, len(left), area_left)


def measured_piece(dice: random.Random) -> str:
    """A rectangle, or one from which up to eight steps are cut."""
    length, width, steps = dice.randint(200, 2400), dice.randint(150, 1200), dice.choice([0, 0, 1, 3, 8])
    xs = [length, *sorted(dice.sample(range(100, length), steps), reverse=True), 0]
    ys = [*sorted(dice.sample(range(100, width), steps)), width]
    corners = [(0, 0), (length, 0), *((xs[step + end], y) for step, y in enumerate(ys) for end in (0, 1))]
    return " ".join(f"{x},{y}" for x, y in corners)


def large(seed: int) -> None:
    """All remnants are of the job's material, so all are offered to it."""
    dice = random.Random(seed)
    parts = Counter((float(dice.randint(150, 900)), float(dice.randint(100, 600))) for _ in range(50))
    header(f"with {LARGE_RACK} remnants", "seconds", "MB")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "offcut.toml").write_text("rack = 'rack'")
        (folder / "order.csv").write_text(cut_list(parts, "white"))
        pieces = [measured_piece(dice) for _ in range(LARGE_RACK)]
        offcut(folder, "rack", "add", *pieces, "--material", "white", "--thickness", "18")

        row("`rack list`", *measure(folder, "rack", "list"))
        for machine, flags in MACHINES.items():
            row(f"50 parts for a {machine}, `--time 2`", *measure(folder, *NEST, *flags, "--time", "2"))
