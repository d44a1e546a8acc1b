"""Whether large jobs keep to their time, and the time and memory of the largest input."""

import math
import random
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import jobs
import shaped_jobs
from process import measure
from quality import header, row

# Writes a job of so many parts into a folder, and returns the arguments that name it and its sheets.
Order = Callable[[Path, random.Random, int], list[str]]

BOARDS = ["--sheet", "2440x1220"]
PARTS_ON_A_BOARD = 185
# The limit on different sizes in a job.
MOST_SIZES = 50_000
ENGINES = {"rectangles": [], "saw": ["--saw"], "skyline": ["--engine", "skyline"]}


def write_list(folder: Path, parts: Counter[jobs.Size]) -> str:
    rows = [f"{width},{height},{count}" for (width, height), count in parts.items()]
    (folder / "list.csv").write_text("\n".join(["length,width,quantity", *rows]))
    return "list.csv"


def few_sizes(dice: random.Random, count: int) -> Counter[jobs.Size]:
    sample = jobs.order(dice, 400, 60, 70 * jobs.BOARD.area)
    return Counter(dice.choices(list(sample), list(sample.values()), k=count))


def on_boards(folder: Path, dice: random.Random, count: int) -> list[str]:
    return [write_list(folder, few_sizes(dice, count)), *BOARDS]


def on_one_sheet(folder: Path, dice: random.Random, count: int) -> list[str]:
    side = round(1.1 * math.sqrt(count / PARTS_ON_A_BOARD * jobs.BOARD.area))
    return [write_list(folder, few_sizes(dice, count)), "--sheet", f"{side}x{side}"]


def on_a_roll(folder: Path, dice: random.Random, count: int) -> list[str]:
    return [write_list(folder, few_sizes(dice, count)), "--roll", "2000"]


def many_sizes(folder: Path, dice: random.Random, count: int) -> list[str]:
    sizes = dice.sample(range(1000 * 1000), min(count, MOST_SIZES))
    parts: Counter[jobs.Size] = Counter(
        {((1000 + size // 1000) / 10, (500 + size % 1000) / 10): count // len(sizes) for size in sizes}
    )
    return [write_list(folder, parts), *BOARDS]


def shaped(folder: Path, dice: random.Random, count: int) -> list[str]:
    shapes = [pattern(dice) for pattern in [shaped_jobs.bracket, shaped_jobs.gusset, shaped_jobs.ring] * 3]
    jobs.Job([], Counter(dice.choices(shapes, k=count))).save(folder / "parts.dxf")
    return ["parts.dxf", *BOARDS]


RECTANGULAR: dict[str, Order] = {
    "400 sizes": on_boards,
    "many sizes": many_sizes,
    "one sheet": on_one_sheet,
    "a roll": on_a_roll,
}


def nest(folder: Path, job: list[str], *flags: str) -> tuple[float, float]:
    return measure(folder, "nest", *job, "--gap", "4", "--margin", "4", *flags)


def time_kept(folder: Path, seed: int) -> None:
    """No run may end later than asked by more than 10% or 0.2 s, unless its first layout does."""
    asked = ["1", "2", "5"]
    cases = [(engine, flags, *order) for engine, flags in ENGINES.items() for order in RECTANGULAR.items()]
    header("engine", "job", "parts", "first layout", *(f"`--time {seconds}`" for seconds in asked))
    for engine, flags, name, order in [*cases, ("true shapes", [], "9 shapes", shaped)]:
        for count in (10_000, 100_000):
            job = [*order(folder, random.Random(seed), count), *flags]
            row(engine, name, f"{count:,}", *(nest(folder, job, "--time", time)[0] for time in ["0.001", *asked]))


def largest_input(folder: Path, seed: int) -> None:
    header("work", "seconds", "MB")
    for count in (100_000, 1_000_000):
        job = on_boards(folder, random.Random(seed), count)
        for engine, flags in ENGINES.items():
            row(f"{count:,} parts, first layout, {engine}", *nest(folder, job, "--steps", "0", *flags))

    dice = random.Random(seed)
    for megabytes in (10, 100):
        write_loose_lines(folder / "lines.dxf", dice, megabytes)
        row(f"`inspect` on {megabytes} MB of loose lines", *measure(folder, "inspect", "lines.dxf"))


def write_loose_lines(path: Path, dice: random.Random, megabytes: int) -> None:
    """Plates with a window, as single lines that are shuffled and whose ends do not quite meet."""
    with path.open("w") as file:
        file.write("0\nSECTION\n2\nENTITIES\n")
        y = 0
        while file.tell() < megabytes * 1e6:
            lines = []
            for x in range(0, 20_000, 100):
                for low, high in [(0, dice.uniform(60, 90)), (20, 40)]:
                    corners = [(x + low, y + low), (x + high, y + low), (x + high, y + high), (x + low, y + high)]
                    lines += [(*corners[index - 1], *corners[index]) for index in range(4)]
            dice.shuffle(lines)
            for line in lines:
                ends = [value + dice.uniform(0, 0.004) for value in line]
                file.write("0\nLINE\n8\nPARTS\n10\n{:.6f}\n20\n{:.6f}\n11\n{:.6f}\n21\n{:.6f}\n".format(*ends))
            y += 100
        file.write("0\nENDSEC\n0\nEOF\n")


def main(seed: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "offcut.toml").touch()
        time_kept(folder, seed)
        print()
        largest_input(folder, seed)
