"""What Inkscape saves is read, and what offcut writes as SVG has its true size in Inkscape."""

import json
import os
import subprocess

import pytest
from shapely import Polygon
from shapely.affinity import translate

from conftest import PROGRAM
from shapes import lines

PIXELS_IN_A_MILLIMETRE = 96 / 25.4
DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"
  xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="420mm" height="297mm" viewBox="0 0 420 297">
<g inkscape:groupmode="layer" inkscape:label="Cut" transform="translate(7 9)" style="fill:none;stroke:#000">
  <g id="plate"><rect x="10" y="10" width="120" height="70" rx="12"/><circle cx="40" cy="40" r="15"/></g>
  <g transform="rotate(20 200 50)"><ellipse cx="220" cy="50" rx="45" ry="25"/><path d="M205 40h30v20z"/></g>
  <path d="M10 120h160v80c-20 0-40-30-70-30s-40 30-60 30q-30 0-30-30z"/>
  <path transform="matrix(1 0 0.3 0.8 150 120)" d="M40 20h100a25 25 0 0 1 0 50H40z"/>
  <use xlink:href="#plate" transform="translate(400 200) scale(-0.5 0.5)"/>
</g>
<g inkscape:groupmode="layer" inkscape:label="Engrave">
  <rect x="80" y="30" width="30" height="20" style="fill:none;stroke:#00f"/>
</g></svg>"""


def run(folder, *command):
    # Inkscape's DXF export needs the system's Python, and not that of the tests.
    environment = {"HOME": str(folder), "PATH": os.defpath}
    return subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True, text=True).stdout


def parts(folder, drawing):
    """The contours and markings of each part, where the part lies as drawn with its corner at the origin."""
    nested = folder / f"{drawing}.nested.dxf"
    run(folder, PROGRAM, "nest", drawing, "--sheet", "900x900", "--gap", "3", "--rotate", "none", "--no-part-in-part",
        "--steps", "5", "-o", nested)  # fmt: skip
    contours = sorted(lines(nested, "CUT"), key=lambda line: -Polygon(line).area)
    outlines = [own for own in contours if not any(Polygon(other).contains_properly(own) for other in contours)]
    everything = contours + lines(nested, "Engrave")
    return [
        [
            translate(line, -outline.bounds[0], -outline.bounds[1])
            for line in everything
            if Polygon(outline).covers(line)
        ]
        for outline in outlines
    ]


def test_its_svg_and_its_dxf_give_the_same_parts(tmp_path):
    (tmp_path / "drawn.svg").write_text(DRAWING)
    run(tmp_path, "inkscape", "drawn.svg", "-o", "saved.svg")
    run(tmp_path, "inkscape", "saved.svg", "--export-extension=org.ekips.output.dxf_outlines", "-o", "saved.dxf")

    from_svg, from_dxf = (parts(tmp_path, drawing) for drawing in ("saved.svg", "saved.dxf"))
    assert [len(part) for part in from_svg] == [len(part) for part in from_dxf] == [1, 3, 1, 2, 2]
    pairs = zip(sum(from_svg, []), sum(from_dxf, []), strict=True)
    distances = [own.hausdorff_distance(other) for own, other in pairs]
    print(f"the largest distance is {max(distances):.4f} mm")
    assert max(distances) <= 0.02


@pytest.mark.parametrize("sheet", ["700x500mm", "28x20in"])
def test_a_nest_has_its_true_size_also_after_inkscape_has_saved_it(tmp_path, sheet):
    (tmp_path / "job.csv").write_text("name,length,width,quantity\n<Door> & lid,600mm,400mm,2")
    run(tmp_path, PROGRAM, "nest", "job.csv", "--sheet", sheet, "--gap", "3mm", "--steps", "5", "-o", "nest.svg")

    # Inkscape gives each element's id, place and size, in pixels and with the width of its line.
    rows = [row.split(",") for row in run(tmp_path, "inkscape", "--query-all", "nest.svg").splitlines()]
    sizes = [[float(side) / PIXELS_IN_A_MILLIMETRE - 0.025 for side in row[3:]] for row in rows if "path" in row[0]]
    assert sizes[-2:] == [pytest.approx([600, 400], abs=0.01)] * 2

    run(tmp_path, "inkscape", "nest.svg", "-o", "saved.svg")
    run(tmp_path, PROGRAM, "check", "saved.svg", "--job", "job.csv")
    read = json.loads(run(tmp_path, PROGRAM, "inspect", "saved.svg", "--json"))
    assert [part["name"] for part in read["files"][0]["parts"]] == ["<Door> & lid"] * 2
