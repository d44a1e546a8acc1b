"""The other formats and forms of files, on the page."""

import zipfile

import pytest
import xlwt
from playwright.sync_api import expect

from conftest import ROOT
from page_actions import add_sheet, button, download, drop, field, go_to, nest, run, setting


def test_a_dwg_is_nested_into_an_svg_for_each_sheet(page, tmp_path):
    drop(page, ROOT / "fixtures/washer.dwg")
    field(page, "Quantity of washer").fill("3")
    expect(page.locator("#parts-count")).to_have_text("3 in all")
    add_sheet(page, 100, 100)
    page.get_by_text("How the nest is written").click()
    setting(page, "output-format").select_option("svg")
    setting(page, "split").check()
    nest(page)

    expect(page.locator("#sheet-list li")).to_contain_text(["Sheets 1–3"])
    expect(page.locator("#downloads .primary")).to_have_text("Download SVG")
    with zipfile.ZipFile(download(page, "Download SVG", tmp_path)) as archive:
        assert archive.namelist() == [f"washer.nested-{number}.svg" for number in (1, 2, 3)]
        run(tmp_path, "check", archive.extract("washer.nested-2.svg", tmp_path))


@pytest.mark.parametrize("worksheet", ["Oak", "MDF"])
def test_a_slip_is_corrected_in_its_own_worksheet_and_a_stock_list_gives_the_prices(page, tmp_path, worksheet):
    workbook = xlwt.Workbook()
    for name in ("Oak", "MDF"):
        rows = [("name", "length", "width"), (f"{name} door", "7OO" if name == worksheet else 600, 400)]
        sheet = workbook.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, value in enumerate(cells):
                sheet.write(row, column, value)
    workbook.save(tmp_path / "doors.xls")
    (tmp_path / "prices.csv").write_text("length,width,material,price\n1000,500,Oak,30\n1000,500,MDF,12\n")

    drop(page, tmp_path / "doors.xls")
    button(page, "Show").click()
    expect(field(page, f"Length of {worksheet} door")).to_be_focused()
    page.keyboard.press("Control+A")
    page.keyboard.type("700")
    expect(page.locator("#parts-count")).to_have_text("2 in all")
    sizes = page.locator("#parts .picture-cell[title]").evaluate_all("all => all.map(one => one.title.split(' ')[0])")
    assert sizes == (["700", "600"] if worksheet == "Oak" else ["600", "700"])

    go_to(page, "stock")
    with page.expect_file_chooser() as asked:
        button(page, "Add a stock file").click()
    asked.value.set_files(tmp_path / "prices.csv")
    expect(button(page, "Remove prices.csv")).to_be_visible()
    nest(page)
    expect(page.locator("#figures")).to_contain_text("Cost42.00")
