"""Each main job runs outside the project, however offcut was installed."""

import csv
import json
import re
import shutil
import subprocess
import time
import urllib.request
from urllib.parse import urljoin

import ezdxf
import pytest
import xlwt

from conftest import ROOT, VERSION

BOARDS = "--sheet 2440x1220mm --gap 4mm"


class Shop:
    """A folder with the samples of an installation, in which its program runs."""

    def __init__(self, installation, folder):
        self.installation = installation
        self.folder = shutil.copytree(installation.folder / "fixtures", folder)
        (folder / "offcut.toml").write_text("steps = 30\nthreads = 2\n")

    def start(self, arguments):
        command = [*self.installation.offcut, *arguments.split()]
        environment = self.installation.environment
        return subprocess.Popen(command, cwd=self.folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8")

    def run(self, arguments):
        program = self.start(arguments)
        said = program.communicate(timeout=300)[0]
        assert program.returncode == 0, said
        return said

    def json(self, arguments):
        return json.loads(self.run(f"{arguments} --json"))

    def nest(self, job, flags="", output="nest.dxf", reading=""):
        """Nests the job, and has the drawing checked against it. `reading` has the flags that both commands need."""
        nest = self.json(f"nest {job} {reading} {flags} -o {output}")
        checked = self.json(f"check {output} {reading} --job {job}")
        assert checked["parts_found"] == nest["parts_placed"] == nest["parts_ordered"]
        return nest

    def lines_on(self, layer, drawing="nest.dxf"):
        return len(ezdxf.readfile(self.folder / drawing).modelspace().query(f"*[layer=='{layer}']"))

    def text_of(self, pdf):
        return subprocess.check_output(["pdftotext", self.folder / pdf, "-"], text=True)


@pytest.fixture(params=["linux_archive", "windows_archive", "from_git", "from_crate"])
def shop(request, tmp_path):
    return Shop(request.getfixturevalue(request.param), tmp_path / "shop")


def test_it_has_the_version_of_the_project(shop):
    assert shop.run("--version").split() == ["offcut", VERSION]


def test_a_remnant_is_filled_and_what_is_left_takes_the_next_job(shop):
    shop.nest("remnant.dxf", "--gap 4 --margin 6 --remnants saved")
    assert shop.lines_on("CUT") == 40
    assert shop.nest("covers.csv", "--gap 4 --stock saved/remnant.remnant-1.dxf")["parts_placed"] == 8


def test_true_shapes_take_less_than_their_rectangles(shop):
    flags = "--sheet 40x20in --gap 0.1in --shapes"
    true, rectangles = (shop.nest("gusset.dxf:12", f"{flags} {shapes}") for shapes in ("true", "rectangle"))
    assert true["material_used"] < 0.8 * rectangles["material_used"]


def test_a_saw_gets_its_cuts_a_report_and_labels(shop):
    nest = shop.nest("drawers.csv", f"{BOARDS} --saw --report steps.pdf --report steps.html --labels labels.pdf")
    assert shop.lines_on("SAW") == nest["saw"]["cuts"] > 22
    assert "Fence" in shop.text_of("steps.pdf") and "Fence" in (shop.folder / "steps.html").read_text()
    assert shop.text_of("labels.pdf").count("Drawer side") == 6


def test_the_cheapest_sheets_are_bought_for_three_materials(shop):
    assert shop.nest("kitchen.csv", "--stock stock.csv --gap 4mm --steps 500")["cost"] == 184


def test_an_svg_is_read_and_written(shop):
    nest = shop.nest("box.svg", "--gap 2", "cut.svg", reading="--sheet 600x400 --mark-colour blue")
    assert nest["parts_placed"] == 5 and "#0000ff" in (shop.folder / "cut.svg").read_text()


def test_a_dwg_is_read(shop):
    shop.nest("washer.dwg:3", BOARDS)
    assert shop.lines_on("CUT") == 6


def test_a_garment_pattern_is_laid_on_a_roll(shop):
    shop.nest("shirt.dxf", "--roll 1500 --gap 2", reading="--size 42")
    assert shop.lines_on("CUT") == 10


def test_a_workbook_is_read(shop):
    book = xlwt.Workbook()
    worksheet = book.add_sheet("Parts")
    for row, cells in enumerate(csv.reader((shop.folder / "cabinet.csv").read_text().splitlines())):
        for column, cell in enumerate(cells):
            worksheet.write(row, column, int(cell) if cell.isdigit() else cell)
    book.save(shop.folder / "cabinet.xls")
    assert shop.nest("cabinet.xls", BOARDS)["parts_placed"] == 5


def test_a_saved_job_is_nested(shop):
    nest = shop.nest("kitchen.offcut", "--steps 30")
    assert nest["parts_placed"] == 8 and nest["saw"]["cuts"] > 8


def test_the_rack_lends_a_remnant_and_gets_what_is_left(shop):
    def states():
        return {remnant["id"]: remnant["state"] for remnant in shop.json("rack list --rack rack")["remnants"]}

    shop.run("rack add 900x600mm --material birch --thickness 18 --rack rack")
    assert [kind["supply"] for kind in shop.nest("doors.csv", f"{BOARDS} --rack rack")["stock"]] == ["rack"]
    assert states() == {"R1": "reserved", "R2": "expected"}
    shop.run("rack cut nest.dxf --rack rack")
    assert states() == {"R2": "free"}
    shop.run("rack label --rack rack")
    assert "R2" in (shop.folder / "labels.html").read_text()


def test_the_hot_folder_nests_what_is_dropped(shop):
    hot = shop.folder / "hot"
    hot.mkdir()
    shutil.copy(shop.folder / "remnant.dxf", hot)
    shop.run("watch hot --once --gap 4mm --steps 30")
    assert shop.lines_on("CUT", "hot/nested/remnant.nested.dxf") == 40
    assert (hot / "done/remnant.dxf").exists() and "Door" in (hot / "nested/remnant.nested.html").read_text()


@pytest.fixture
def ask(shop):
    """Asks a server of the page for a path, or sends it a saved job."""
    server = shop.start("serve --port 0 --no-open")
    address = server.stdout.readline().strip()
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def run(path, job=None):
        request = urllib.request.Request(urljoin(address, path))
        if job:
            request.data = b'--cut\r\nContent-Disposition: form-data; name="job"\r\n\r\n%s\r\n--cut--\r\n' % job
            request.add_header("Content-Type", "multipart/form-data; boundary=cut")
        return direct.open(request, timeout=300).read()

    yield run
    server.kill()
    server.wait()


def test_the_page_is_served_whole_and_nests_a_job(shop, ask):
    assert re.search(rb'src="/?main\.js"', ask("/"))
    page = ROOT / "src/app/serve/page"
    for file in [*page.rglob("*.js"), page / "style.css"]:
        assert ask(file.relative_to(page).as_posix()) == file.read_bytes(), file

    job = json.loads((shop.folder / "kitchen.offcut").read_text())
    job["settings"]["steps"] = 30
    nest = "/api/nests/" + str(json.loads(ask("/api/nests", json.dumps(job).encode()))["id"])
    while (status := json.loads(ask(nest)))["state"] == "running":
        time.sleep(0.1)
    assert status["summary"]["parts_placed"] == 8
    (shop.folder / "nest.dxf").write_bytes(ask(f"{nest}/downloads/dxf"))
    assert shop.lines_on("CUT") == 8
