"""Every setting of the command line is open to the C interface, and does the same there."""

import ctypes
import json
import math
import re
import subprocess

import ezdxf
import pytest

from conftest import PLUGIN, PROGRAM, ROOT
from shapes import pattern

library = ctypes.CDLL(str(PLUGIN))


def nest_file(drawing, settings):
    """The nest or the refusal as data, and the drawing that was written."""
    output, text = drawing.with_name("nested.dxf"), ctypes.c_void_p()
    output.unlink(missing_ok=True)
    toml = "\n".join(f"{key} = {json.dumps(value)}" for key, value in settings.items())
    library.offcut_nest_file_json(bytes(drawing), bytes(output), toml.encode(), ctypes.byref(text))
    result = json.loads(ctypes.string_at(text))
    library.offcut_json_free(text)
    return result, output.read_bytes() if output.exists() else None


def nest_command(drawing, settings):
    output = drawing.with_name("nested.dxf")
    output.unlink(missing_ok=True)
    flags = [f"--{key}={str(value).lower() if isinstance(value, bool) else value}" for key, value in settings.items()]
    command = [PROGRAM, "nest", drawing, "-o", output, "--json", *flags]
    done = subprocess.run(command, env={"HOME": str(drawing.parent)}, capture_output=True, check=False)
    return json.loads(done.stdout), output.read_bytes() if output.exists() else None


def test_every_flag_is_a_key(tmp_path):
    def is_key(key):
        # No setting takes a table, so the refusal is about either the key or its value.
        return "is not a setting" not in nest_file(tmp_path / "job.dxf", {key: {}})[0]["error"]

    listed = subprocess.check_output([PROGRAM, "nest", "--help"], text=True)
    flags = set(re.findall(r"^ {2,6}(?:-\w, )?--([\w-]+)", listed, re.MULTILINE))
    assert {"gap", "length-unit", "guess-sheet"} < flags
    assert {flag for flag in flags if not is_key(flag)} == {"output", "json", "verbose", "help"}


def rectangle(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]


def circle(x, y, radius):
    """Two half circles. The last of each five numbers is the bulge."""
    return [(x - radius, y, 0, 0, 1), (x + radius, y, 0, 0, 1), (x - radius, y)]


PART = (rectangle(0, 0, 200, 100), {})
WINDOW = (rectangle(20, 20, 40, 40), {"layer": "Extra", "color": 3})
FRAME = [PART, (rectangle(220, 0, 200, 100), {}), (rectangle(-20, -20, 460, 140), {})]
RING = [(rectangle(300, 0, 400, 400), {}), (rectangle(320, 20, 360, 360), {})]
ELL = [(0, 0), (400, 0), (400, 100), (100, 100), (100, 400), (0, 400), (0, 0)]

# Each setting, with lines on which it makes a difference.
SETTINGS = [
    ({"length-unit": "cm"}, [PART]),
    ({"assume-units": "cm"}, [PART]),
    ({"keep-layers": True}, [PART, WINDOW]),
    ({"mark-layer": "Ext*"}, [PART, WINDOW]),
    ({"mark-colour": "green"}, [PART, WINDOW]),
    ({"ignore-layer": "Extra"}, [PART, WINDOW]),
    ({"ignore-colour": 3}, [PART, WINDOW]),
    ({"cut-open-lines": True}, [PART, ([(50, 20), (50, 80)], {})]),
    ({"cut-dashed": True}, [PART, (rectangle(20, 20, 40, 40), {"linetype": "DASHED"})]),
    ({"countersinks": False}, [PART, (circle(50, 50, 2.5), {}), (circle(50, 50, 4), {})]),
    ({"tabs": True}, [PART, ([*rectangle(20, 20, 40, 40)[:-1], (20, 21)], {})]),
    ({"dividing-lines": "cut"}, [PART, ([(100, 0), (100, 100)], {})]),
    ({"frame": "ignore"}, FRAME),
    ({"rotate": "none"}, [(rectangle(0, 0, 100, 2000), {})]),
    ({"mirror": True}, [PART]),
    ({"shapes": "rectangle"}, [([(x + 500 * copy, y) for x, y in ELL], {}) for copy in range(9)]),
    ({"no-part-in-part": True}, [PART, *RING]),
    ({"saw": True, "stages": 2, "first-cut": "cross"}, [PART, *RING]),
    ({"trim": 7}, [PART]),
    ({"margin-left": 7, "margin-right": 8, "margin-bottom": 9, "margin-top": 10}, [PART]),
    ({"own": "0,0 900,0 0,700"}, [PART]),
    ({"roll": "600@3"}, [PART]),
    ({"guess-sheet": False}, [PART, (rectangle(300, 0, 900, 600), {})]),
]


@pytest.mark.parametrize(("setting", "lines"), SETTINGS, ids=[next(iter(setting)) for setting, _ in SETTINGS])
def test_a_setting_does_what_its_flag_does(tmp_path, setting, lines):
    document, drawing = ezdxf.new(setup=["linetypes"], units=0), tmp_path / "job.dxf"
    for points, attributes in lines:
        document.modelspace().add_lwpolyline(points, dxfattribs=attributes)
    document.saveas(drawing)

    usual = {"steps": 5, "threads": 1, "gap": 1} | ({} if "guess-sheet" in setting else {"sheet": "3000x1500mm"})
    result = nest_file(drawing, usual | setting)
    assert result == nest_command(drawing, usual | setting)
    assert result != nest_file(drawing, usual)


def test_a_report_and_labels_are_those_of_the_program(tmp_path):
    (tmp_path / "list.csv").write_text("name,length,width\nTür,300,200\n")
    files = {"report": tmp_path / "report.pdf", "labels": tmp_path / "labels.pdf"}
    usual = {"steps": 5, "threads": 1, "gap": 1, "sheet": "900x600mm"} | {key: str(file) for key, file in files.items()}

    def written(nest, settings):
        for file in files.values():
            file.unlink(missing_ok=True)
        nest(tmp_path / "list.csv", usual | settings)
        return [file.read_bytes() for file in files.values()]

    for setting in ({"title": "Küche"}, {"paper": "letter"}, {"label-sheet": "89x36mm"}):
        assert written(nest_command, setting) == written(nest_file, setting) != written(nest_file, {})
    assert written(nest_file, {"date": True}) != written(nest_file, {})


def test_an_svg_and_a_garment_pattern_are_read_as_by_the_program(tmp_path):
    (tmp_path / "lid.svg").write_text('<svg width="90mm" viewBox="0 0 90 90"><circle cx="45" cy="45" r="40"/></svg>')
    settings = {"steps": 5, "threads": 1, "gap": 1, "sheet": "900x600", "size": 42}
    for drawing, count in ((tmp_path / "lid.svg", 1), (pattern(tmp_path / "shirt.dxf"), 2)):
        result = nest_file(drawing, settings)
        assert result == nest_command(drawing, settings)
        assert result[0]["parts_placed"] == count


def test_a_dwg_is_read_as_by_the_program_unless_it_is_cut_off(tmp_path):
    # The crate acadrust wrote it: a disc of 80 mm with a hole of 20 mm.
    whole = (ROOT / "fixtures/washer.dwg").read_bytes()
    (tmp_path / "job.dwg").write_bytes(whole)
    settings = {"steps": 5, "threads": 1, "gap": 1, "sheet": "900x600"}
    result = nest_file(tmp_path / "job.dwg", settings)
    assert result == nest_command(tmp_path / "job.dwg", settings)
    assert (result[0]["parts_placed"], result[0]["part_area"]) == (1, pytest.approx(math.pi * (40**2 - 10**2)))

    (tmp_path / "job.dwg").write_bytes(whole[: len(whole) // 2])
    assert "cut off or damaged" in nest_file(tmp_path / "job.dwg", {})[0]["error"]
