"""The manual, as it lies in the Linux archive."""

import re
import shutil
import subprocess

import pytest

from conftest import ROOT

# These need the source code. The tests of the archives, of the crate and of the examples do what they do.
FOR_DEVELOPERS = ("cargo ", "scripts/", "benches/", "cc ", "LD_LIBRARY_PATH=")
NEVER_ENDS = re.compile(r"offcut (serve|watch(?!.*--once))")


def commands_in(page):
    blocks = re.findall(r"^ *```sh\n(.*?)```", page.read_text(), re.DOTALL | re.MULTILINE)
    lines = (line.split(" #")[0].strip() for block in blocks for line in block.splitlines())
    return [line for line in lines if not line.startswith(FOR_DEVELOPERS)]


PAGES = [
    str(page.relative_to(ROOT)) for page in [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")] if commands_in(page)
]


@pytest.mark.parametrize("page", sorted(PAGES))
def test_the_commands_of_a_page_run_in_their_order(linux_archive, page, tmp_path):
    shutil.copytree(linux_archive.folder / "fixtures", tmp_path / "fixtures")
    (tmp_path / ".config/offcut").mkdir(parents=True)
    (tmp_path / ".config/offcut/offcut.toml").write_text("steps = 200")
    environment = linux_archive.environment | {"HOME": str(tmp_path)}

    for command in commands_in(linux_archive.folder / page):
        # Of a server and a watcher, only the flags are tried here.
        ending = f"{command} --help" if NEVER_ENDS.search(command) else command
        assert subprocess.run(ending, shell=True, cwd=tmp_path, env=environment).returncode == 0, command


def test_the_links_lead_somewhere(linux_archive):
    pages = list(linux_archive.folder.rglob("*.md"))
    assert len(pages) >= len(PAGES) > 10
    for page in pages:
        for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
            file = page.parent / (target or page.name)
            assert file.exists(), f"{page.name}: {target}"
            if anchor:
                titles = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-").lower() for title in titles]
                assert anchor in anchors, f"{page.name}: {target}#{anchor}"
