"""What the archives and the crate hold, besides the program."""

import subprocess

import pytest

from conftest import ROOT

PREACT_LICENCE = "src/app/serve/page/vendor/preact.LICENSE"


def test_the_c_example_runs_on_the_packed_library(linux_archive):
    build = "cc plugin/hosts/c/example.c -I plugin/include -L . -loffcut_plugin -o example"
    command = f"{build} && LD_LIBRARY_PATH=. ./example"
    assert "0 unplaced" in subprocess.check_output(command, shell=True, cwd=linux_archive.folder, text=True)


@pytest.mark.parametrize("archive", ["linux_archive", "windows_archive"])
def test_bash_completes_a_setting(request, archive):
    ask = "COMP_WORDS=(offcut nest --common); COMP_CWORD=2; _offcut offcut --common nest; echo ${COMPREPLY[@]}"
    script = f"source completions/offcut.bash; {ask}"
    folder = request.getfixturevalue(archive).folder
    assert subprocess.check_output(["bash", "-c", script], cwd=folder, text=True) == "--common-line\n"


@pytest.mark.parametrize("archive", ["linux_archive", "windows_archive"])
def test_the_licences_of_others_come_along(request, archive):
    licences = (request.getfixturevalue(archive).folder / "LICENSES-OF-OTHERS.txt").read_text()
    assert (ROOT / PREACT_LICENCE).read_text().strip() in licences
    for words in ("calamine", "acadrust", "Apache License", "Mozilla Public License"):
        assert words in licences


@pytest.mark.parametrize(
    ("archive", "file"),
    [
        ("linux_archive", "offcut"),
        ("linux_archive", "liboffcut_plugin.so"),
        ("windows_archive", "offcut.exe"),
        ("windows_archive", "offcut_plugin.dll"),
    ],
)
def test_no_program_tells_where_it_was_built(request, archive, file):
    assert (request.getfixturevalue(archive).folder / file).read_bytes().count(bytes(ROOT)) == 0


def test_the_crate_has_the_licences_and_all_that_its_tests_read(crate):
    wanted = ["LICENSE", PREACT_LICENCE, "docs", "examples", "fixtures", "tests/offcut", "tests/released"]
    tracked = subprocess.check_output(["git", "ls-files", "--error-unmatch", *wanted], cwd=ROOT, text=True)
    assert [file for file in tracked.splitlines() if not (crate / file).exists()] == []
