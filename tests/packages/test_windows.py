"""What is special to Windows, tried on its archive under Wine."""

import os
import re
import shutil
import subprocess
import time

import ezdxf
import pytest

from conftest import HERE, compile_for_windows

OF_WINDOWS = (
    "advapi32 bcrypt bcryptprimitives combase kernel32 ktmw32 msvcrt ntdll ole32 shell32 user32 userenv version ws2_32"
)


@pytest.fixture
def folder(windows_archive):
    return windows_archive.folder


@pytest.fixture
def wine(windows_archive, folder):
    """Starts a program in the archive's folder."""

    def start(*command, before=()):
        words, environment = [*before, "wine", *command], windows_archive.environment
        return subprocess.Popen(words, cwd=folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8")

    return start


def finish(program, status=0):
    said = program.communicate(timeout=300)[0]
    assert program.returncode == status, said
    return said


def sample(folder, name):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(folder / "fixtures/remnant.dxf", folder / name)


def cuts(drawing):
    return len(ezdxf.readfile(drawing).modelspace().query("*[layer=='CUT']"))


def test_it_needs_no_dll_that_windows_lacks(folder):
    for file in ("offcut.exe", "offcut_plugin.dll"):
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", folder / file], text=True).lower()
        needed = {name for name in re.findall(r"dll name: (\S+)\.dll", headers) if not name.startswith("api-ms-win-")}
        assert "kernel32" in needed and needed <= set(OF_WINDOWS.split())


def test_a_file_with_a_chinese_name_and_spaces_is_nested(folder, wine):
    sample(folder, "我的 图纸/板材 一.dxf")
    (folder / "我的 图纸/offcut.toml").write_text("gap = 4\r\nsteps = 50\r\nremnants = '余料'", encoding="utf-16")
    assert "40 of 40" in finish(wine("offcut.exe", r"我的 图纸\板材 一.dxf"))
    assert cuts(folder / "我的 图纸/板材 一.nested.dxf") == 40
    assert (folder / "我的 图纸/余料/板材 一.remnant-1.dxf").exists()
    assert "gap 4" in finish(wine("offcut.exe", "check", r"我的 图纸\板材 一.nested.dxf"))


def test_the_hot_folder_takes_up_a_job_after_a_kill(folder, wine):
    hot = folder / "热 folder"
    sample(hot.parent, "热 folder/板材 一.dxf")
    watcher = wine("offcut.exe", "watch", hot.name, "--time", "3600")
    while not list(hot.glob("working/*/*/.try-*")):
        assert watcher.poll() is None
        time.sleep(0.1)
    watcher.kill()
    watcher.communicate()
    sample(hot.parent, "热 folder/order/a.dxf")
    (hot / "bad.dxf").write_text("no drawing")
    finish(wine("offcut.exe", "watch", hot.name, "--once", "--steps", "50"), status=1)
    assert cuts(hot / "nested/板材 一.nested.dxf") == cuts(hot / "nested/order.nested.dxf") == 40
    names = {name: sorted(os.listdir(hot / name)) for name in ("done", "failed", "working")}
    assert names == {"done": ["order", "板材 一.dxf"], "failed": ["bad.dxf", "bad.error.txt"], "working": []}


def test_the_dll_is_called_with_files_and_with_geometry(folder, wine):
    sample(folder, "图 纸/零件.dxf")
    compile_for_windows(HERE / "call_wide.c", folder / "wide.exe", "-municode")
    assert "排 样.dxf" in finish(wine("wide.exe", r"图 纸\零件.dxf", r"图 纸\排 样.dxf"))
    assert cuts(folder / "图 纸/排 样.dxf") == 40
    assert "没有.dxf" in finish(wine("wide.exe", "没有.dxf", "x.dxf"), status=1)
    compile_for_windows(
        folder / "plugin/hosts/c/example.c",
        folder / "example.exe",
        f"-I{folder}/plugin/include",
        folder / "offcut_plugin.dll",
    )
    assert "0 unplaced" in finish(wine("example.exe"))


def test_from_the_desktop_a_drop_waits_to_be_read_and_a_double_click_serves(folder, wine):
    (folder / "desktop").mkdir()
    compile_for_windows(HERE / "desktop.c", folder / "desktop/explorer.exe", "-municode")
    ended_by_enter, still_running = 0, 10
    for command, words, status in [
        ("offcut.exe fixtures\\remnant.dxf --steps 9", "Press Enter", ended_by_enter),
        ("offcut.exe gone.dxf", "Press Enter", ended_by_enter),
        ("offcut.exe", "http://127.0.0.1:", still_running),
    ]:
        finish(wine(r"desktop\explorer.exe", command, words, before=["xvfb-run", "-a"]), status)
