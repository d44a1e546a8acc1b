"""The page, in a real Chromium. With OFFCUT_SCREENSHOTS set to a folder, each state is saved there."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import ezdxf
import pytest
from playwright.sync_api import expect, sync_playwright

from conftest import PROGRAM, ROOT
from shapes import pattern

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def page(browser, serve):
    with browser.new_context(viewport={"width": 1366, "height": 860}) as context:
        page, faults = context.new_page(), []
        address = serve("time = 0.5\nmargin = 6")
        page.on("pageerror", lambda fault: faults.append(str(fault)))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
        page.on("request", lambda asked: asked.url.startswith(address) or faults.append(asked.url))
        page.goto(address)
        expect(page.locator("#version")).not_to_be_empty()
        yield page
        assert faults == []


def drop(page, *files):
    devtools = page.context.new_cdp_session(page)
    data = {"items": [], "files": [str(file) for file in files], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        devtools.send("Input.dispatchDragEvent", {"type": step, "x": 700, "y": 400, "data": data})


def look(page, state):
    if folder := os.environ.get("OFFCUT_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{state}.png"))


def nest(page):
    page.get_by_role("button", name="Nest", exact=True).click()
    expect(page.locator("#caption")).to_have_text("The verified layout")


def download(page, link, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def add_stock(page, length, width):
    page.get_by_role("button", name="Add stock").click()
    page.get_by_label("Stock length").fill(length)
    page.get_by_label("Stock width").fill(width)


def drawing(path, *outlines, units=4):
    document = ezdxf.new(units=units)
    for layer, corners, is_closed in outlines:
        document.modelspace().add_lwpolyline(corners, close=is_closed, dxfattribs={"layer": layer})
    document.saveas(path)
    return path


def box(x, y, width, height):
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def test_a_dropped_drawing_with_a_changed_quantity_gives_a_nest_that_verifies(page, tmp_path):
    look(page, "empty")
    drop(page, ROOT / "fixtures/remnant.dxf")
    expect(page.locator("#parts-count")).to_have_text("40 in all")
    expect(page.locator("#sheets")).to_contain_text("1 hole, 1 defect")
    look(page, "read")
    quantity = page.get_by_label(re.compile("^Quantity of")).first
    quantity.fill(str(int(quantity.input_value()) - 1))
    page.get_by_role("textbox", name="Gap").fill("3,5")
    nest(page)
    expect(page.locator("#figures")).to_contain_text("39 of 39")
    expect(page.locator("#picture .part")).to_have_count(39)
    look(page, "done")
    nested = download(page, "Download DXF", tmp_path)
    assert nested.name == "remnant.nested.dxf"
    assert len(ezdxf.readfile(nested).modelspace().query("*[layer=='CUT']")) == 39
    subprocess.run([PROGRAM, "check", nested, "--gap", "3.5", "--margin", "6"], check=True)
    assert "39 of 39" in download(page, "Report", tmp_path).read_text()

    page.get_by_role("textbox", name="Gap").fill("5")
    expect(page.get_by_role("link", name="Download DXF")).to_be_hidden()


def test_the_layout_shows_live_and_can_be_stopped_by_keyboard_alone(page):
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#parts-count")).to_have_text("40 in all")
    while page.evaluate("document.activeElement.name") != "time":
        page.keyboard.press("Tab")
    page.keyboard.type("3600")
    page.keyboard.press("Enter")
    expect(page.locator("#caption")).to_have_text("The best layout so far")
    expect(page.locator("#picture .part")).to_have_count(40)
    look(page, "running")
    page.keyboard.press("Escape")
    expect(page.get_by_role("link", name="Download DXF")).to_be_focused()


def test_the_picture_pans_and_zooms(page):
    page.get_by_role("button", name="Try the sample").click()
    sheet = page.locator("#picture .sheet")
    whole = sheet.bounding_box()
    page.locator("#picture").press("+")
    assert sheet.bounding_box()["width"] == pytest.approx(1.4 * whole["width"], rel=0.02)
    page.get_by_role("button", name="Fit").click()
    page.mouse.move(800, 400)
    page.mouse.down()
    page.mouse.move(900, 400)
    page.mouse.up()
    assert sheet.bounding_box()["x"] == pytest.approx(whole["x"] + 100, abs=1)
    view = page.locator("#picture svg").get_attribute("viewBox")
    page.mouse.wheel(0, -240)
    expect(page.locator("#picture svg")).not_to_have_attribute("viewBox", view)
    assert sheet.bounding_box()["width"] > 1.2 * whole["width"]


def test_a_bad_file_says_why_and_a_loose_end_is_marked(page, tmp_path):
    (tmp_path / "bad.dxf").write_text("no drawing")
    drop(page, tmp_path / "bad.dxf")
    expect(page.get_by_role("alert")).to_contain_text("bad.dxf: this is not a DXF file")
    expect(page.get_by_role("button", name="Nest", exact=True)).to_be_disabled()
    look(page, "refused")
    page.get_by_role("button", name="Remove bad.dxf").click()
    outlines = [
        ("SHEET", box(0, 0, 500, 300), True),
        ("PARTS", box(550, 0, 90, 60), True),
        ("PARTS", box(550, 99, 90, 60), False),
    ]
    drop(page, drawing(tmp_path / "open.dxf", *outlines))
    expect(page.get_by_role("alert")).to_contain_text(re.compile("not closed.*The red rings show"))
    expect(page.locator("#picture circle.fault")).to_have_count(2)
    look(page, "fault")


def test_a_bad_setting_is_named_and_can_be_mended(page):
    page.get_by_role("button", name="Try the sample").click()
    page.get_by_role("textbox", name="Margin").fill("wide")
    page.get_by_role("button", name="Nest", exact=True).click()
    expect(page.get_by_role("alert")).to_contain_text("margin: `wide` is not a length")
    page.get_by_role("textbox", name="Margin").fill("0.25in")
    nest(page)
    expect(page.get_by_role("alert")).to_be_empty()


def test_a_part_and_a_file_named_like_a_script_stay_text(page, tmp_path):
    name = "<img src=x onerror=alert(1)><script>alert(2)</script>"
    file = tmp_path / "<b>清单 a;b.csv"
    file.write_text(f"name,length,width,quantity\n{name},900,300,2\n{name}!,9000,300,1\n")
    drop(page, file)
    add_stock(page, "2000", "1000")
    expect(page.locator("#parts")).to_contain_text(name)
    nest(page)
    expect(page.get_by_role("alert")).to_contain_text(f"UNPLACED: 1 × {name}!")
    expect(page.locator("#picture text", has_text=name)).to_have_count(2)
    expect(page.locator("img[src=x], body script, b")).to_have_count(0)
    look(page, "incomplete")
    assert download(page, "Download DXF", tmp_path).name.endswith("清单 a;b.nested.dxf")


def test_layers_are_given_their_operation(page, tmp_path):
    outlines = [
        ("Plate", box(0, 0, 500, 300), True),
        ("Plate", box(9, 9, 20, 20), True),
        ("Pieces", box(99, 50, 90, 60), True),
    ]
    drop(page, drawing(tmp_path / "layers.dxf", *outlines))
    expect(page.get_by_role("alert")).to_contain_text("Pick the layers")
    page.get_by_label("Operation of layer Plate").select_option("sheet")
    expect(page.locator("#sheets")).to_contain_text("500 × 300 mm")
    page.get_by_label("Operation of layer Pieces").select_option("cut")
    expect(page.locator("#parts")).to_contain_text("90 × 60 mm")
    nest(page)
    expect(page.locator("#figures")).to_contain_text("1 of 1")


def test_a_colour_is_marked_and_a_second_layer_is_cut_beside_the_first(page, tmp_path):
    document = ezdxf.new(units=4)
    space = document.modelspace()
    space.add_lwpolyline(box(0, 0, 200, 100), close=True)
    space.add_circle((50, 50), 20, dxfattribs={"color": 5})
    space.add_lwpolyline(box(220, 0, 50, 40), close=True, dxfattribs={"layer": "Label"})
    document.saveas(tmp_path / "sign.dxf")
    drop(page, tmp_path / "sign.dxf")
    add_stock(page, "900", "500")
    expect(page.locator("#warnings")).to_contain_text("may be artwork")
    expect(page.locator("#layers")).to_contain_text("mark, since the layer's name stands for labels")
    look(page, "operations")

    page.get_by_label("Operation of colour blue").select_option("mark")
    expect(page.locator("#layers")).to_contain_text("mark, since the setting mark-colour names it")
    page.get_by_label("Operation of layer Label").select_option("cut")
    expect(page.locator("#parts-count")).to_have_text("2 in all")
    expect(page.locator("#warnings")).to_be_empty()


def test_what_a_refusal_offers_is_a_button_and_holds_for_one_job(page, tmp_path):
    ajar = drawing(tmp_path / "ajar.dxf", ("PARTS", [(1, 0), (90, 0), (90, 60), (0, 60), (0, 0)], False))
    drop(page, ajar)
    add_stock(page, "900", "500")
    expect(page.get_by_role("button", name="Nest", exact=True)).to_be_disabled()
    look(page, "choices")
    page.get_by_role("button", name="Close the gaps").click()
    nest(page)
    expect(page.locator("#figures")).to_contain_text("1 of 1")

    page.get_by_role("button", name="New job").click()
    drop(page, ajar)
    expect(page.get_by_role("alert")).to_contain_text("not closed")


@pytest.mark.parametrize("reloads", [True, False])
def test_a_length_keeps_its_unit_for_a_job_in_another(page, tmp_path, reloads):
    drop(page, drawing(tmp_path / "metric.dxf", ("PARTS", box(0, 0, 90, 60), True)))
    expect(page.locator("#parts")).to_contain_text("90 × 60 mm")
    add_stock(page, "254", "127")
    page.get_by_role("textbox", name="Gap").fill("3")
    page.reload() if reloads else page.get_by_role("button", name="New job").click()

    drop(page, drawing(tmp_path / "inch.dxf", ("PARTS", box(0, 0, 11, 2), True), units=1))
    expect(page.locator("#parts")).to_contain_text("11 × 2 in")
    expect(page.get_by_role("textbox", name="Gap")).to_have_value("3mm")
    page.get_by_role("textbox", name="Margin").fill("0")
    nest(page)
    expect(page.get_by_role("alert")).to_contain_text("too large for every sheet")


def test_a_material_is_chosen_and_grain_is_kept(page, tmp_path):
    (tmp_path / "list.csv").write_text("name,length,width,material\nDoor,100,900,Oak\nBack,50,50,MDF\n")
    drop(page, tmp_path / "list.csv")
    add_stock(page, "1000", "500")
    page.get_by_label("Material").first.select_option("Oak")
    expect(page.locator("#parts tr")).to_have_count(1)
    page.get_by_label("Keep the grain of Door").check()
    nest(page)
    expect(page.get_by_role("alert")).to_contain_text("which its grain forbids")


def test_all_materials_are_nested_on_priced_stock_which_is_remembered(page):
    drop(page, ROOT / "fixtures/kitchen.csv")
    add_stock(page, "2440", "1220")
    page.get_by_label("Price of a sheet").fill("79,50")
    page.get_by_role("textbox", name="Rolls").fill("600@900")
    nest(page)
    expect(page.locator("#figures")).to_contain_text("238.50")
    expect(page.locator("main")).to_contain_text("Sheet 3: Oak 18 mm")
    look(page, "materials")

    page.get_by_role("textbox", name="Remnants").fill("0,0 1500,0 1500,620 0,900")
    expect(page.get_by_role("alert")).to_contain_text("could be of any of these materials")
    page.get_by_label("Material").first.select_option("Oak 18 mm")
    nest(page)
    expect(page.locator("#figures")).to_contain_text("Cost0.00")

    page.reload()
    drop(page, ROOT / "fixtures/kitchen.csv")
    expect(page.get_by_label("Price of a sheet")).to_have_value("79.50")
    expect(page.get_by_role("textbox", name="Rolls")).to_have_value("600mm@900")
    expect(page.get_by_role("textbox", name="Remnants")).to_have_value("")


def test_settings_are_remembered_and_a_remnant_comes_back_as_stock(page, tmp_path):
    drop(page, ROOT / "fixtures/cabinet.csv")
    expect(page.get_by_role("alert")).to_contain_text("Add stock")
    add_stock(page, "1250", "1250")
    page.get_by_role("textbox", name="Gap").fill("4")
    page.reload()
    drop(page, ROOT / "fixtures/cabinet.csv")
    expect(page.get_by_role("textbox", name="Gap")).to_have_value("4mm")
    page.get_by_label(re.compile("^Quantity of")).first.fill("9")
    nest(page)
    page.get_by_text(re.compile(r"^Remnants \(")).click()
    look(page, "sheets")
    remnant = download(page, "cabinet.remnant-1.dxf", tmp_path)
    drop(page, remnant)
    expect(page.locator("#sheets")).to_contain_text("drawn")
    expect(page.get_by_label(re.compile("^Quantity of")).first).to_have_value("9")


def test_a_cut_list_for_a_saw_gives_a_report_with_its_steps(page, tmp_path):
    drop(page, ROOT / "fixtures/drawers.csv")
    add_stock(page, "2440", "1220")
    page.get_by_role("textbox", name="Gap").fill("4")
    expect(page.get_by_label("First cut")).to_be_hidden()
    page.get_by_label("Cut with a saw").check()
    page.get_by_label("Stages").fill("3")
    page.get_by_label("First cut").select_option("rip")
    nest(page)
    expect(page.locator("#figures")).to_contain_text("Cuts")
    look(page, "saw")

    report = page.context.new_page()
    report.set_content(download(page, "Report", tmp_path).read_text(encoding="utf-8"))
    sheets = report.locator("section")
    expect(sheets.first.locator("td.piece").first).to_have_text("Sheet, rip")
    assert len(re.findall(rb"/Type /Page\b", report.pdf(prefer_css_page_size=True))) == 1 + sheets.count()


def test_an_svg_is_nested_and_a_garments_size_is_chosen(page, tmp_path):
    (tmp_path / "lid.svg").write_text('<svg width="90mm" viewBox="0 0 90 90"><circle cx="45" cy="45" r="40"/></svg>')
    drop(page, tmp_path / "lid.svg", pattern(tmp_path / "shirt.dxf"))
    page.get_by_role("button", name=re.compile("cut size 42", re.IGNORECASE)).click()
    add_stock(page, "900", "600")
    expect(page.locator("#parts-count")).to_have_text("3 in all")

    page.get_by_text("How the files are read").click()
    page.get_by_label("Sizes of a garment").fill("40, 42, 42")
    expect(page.locator("#parts-count")).to_have_text("7 in all")
    nest(page)
    look(page, "garment")
    expect(page.locator("#figures")).to_contain_text("7 of 7")


def test_an_svg_to_cut_from_has_its_true_size_in_the_browser(browser, tmp_path):
    (tmp_path / "job.csv").write_text("name,length,width\n<script>Door,600,400")
    command = [PROGRAM, "nest", "job.csv", "--sheet", "700x500", "--steps", "5", "-o", "nest.svg"]
    subprocess.run(command, cwd=tmp_path, env={"HOME": str(tmp_path)}, check=True)

    with browser.new_context() as context:
        page = context.new_page()
        page.goto((tmp_path / "nest.svg").as_uri())
        pixels = page.locator("path").last.evaluate("part => part.getBoundingClientRect().toJSON()")
        assert [pixels[side] * 25.4 / 96 for side in ("width", "height")] == pytest.approx([600, 400], abs=0.03)
        assert page.locator("text").first.text_content() == "<script>Door"
