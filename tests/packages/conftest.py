"""The four ways in which offcut is installed. Each gives a folder outside the project, with the samples in it."""

import os
import shutil
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path

import pytest

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]
RELEASE_CARGO = [ROOT / "scripts/release-env", "cargo"]


@dataclass
class Installation:
    folder: Path
    offcut: list
    """The words that start the program."""
    environment: dict


def on_linux(folder):
    return Installation(folder, [folder / "offcut"], {"PATH": f"{folder}:/usr/bin:/bin", "HOME": str(folder)})


def unpack_archive(system, ending, folder):
    name = f"offcut-{VERSION}-{system}"
    shutil.unpack_archive(ROOT / "target/archives" / f"{name}.{ending}", folder)
    return folder / name


def compile_for_windows(source, output, *flags):
    subprocess.run(["x86_64-w64-mingw32-gcc-posix", source, "-o", output, *flags], check=True)


def cargo_install(folder, *source):
    """Builds offcut anew from this source, on the dependencies that were built for the Linux archive."""
    # With a profile of its own, cargo cannot take the checkout's build of offcut for this one, or the reverse.
    own_profile = "profile.release.package.offcut.codegen-units=16"
    flags = ["--locked", "--target", "x86_64-unknown-linux-gnu", "--config", own_profile, "--root", folder]
    subprocess.run([*RELEASE_CARGO, "install", *source, *flags], cwd=folder, check=True)
    return on_linux(folder / "bin")


@pytest.fixture(scope="session")
def linux_archive(tmp_path_factory):
    return on_linux(unpack_archive("linux", "tar.gz", tmp_path_factory.mktemp("linux")))


@pytest.fixture(scope="session")
def windows_archive(tmp_path_factory):
    """It runs under Wine, on a Windows of its own."""
    folder = unpack_archive("windows", "zip", tmp_path_factory.mktemp("windows"))
    prefix = tmp_path_factory.mktemp("wine")
    overrides = "mscoree,mshtml,winebrowser.exe,winemenubuilder.exe="
    own = {"WINEPREFIX": str(prefix), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": overrides, "LC_ALL": "C.UTF-8"}
    environment = os.environ | own
    subprocess.run(["wine", "wineboot", "--init"], env=environment, check=True)
    if not (random := prefix / "drive_c/windows/system32/bcryptprimitives.dll").exists():
        compile_for_windows(HERE / "wine_random.c", random, "-shared", "-ladvapi32")

    yield Installation(folder, ["wine", folder / "offcut.exe"], environment)
    subprocess.run(["wineserver", "--kill"], env=environment, check=False)


@pytest.fixture(scope="session")
def from_git(tmp_path_factory):
    """It is the last commit, without the changes that are not committed."""
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
    installed = cargo_install(tmp_path_factory.mktemp("git"), "--git", ROOT.as_uri(), "--rev", commit, "offcut")
    samples = subprocess.check_output(["git", "archive", commit, "fixtures"], cwd=ROOT)
    subprocess.run(["tar", "--extract"], input=samples, cwd=installed.folder, check=True)
    return installed


@pytest.fixture(scope="session")
def crate(tmp_path_factory):
    """The unpacked result of `cargo package`."""
    subprocess.run([*RELEASE_CARGO, "package", "--locked", "--allow-dirty", "--no-verify"], cwd=ROOT, check=True)
    folder, name = tmp_path_factory.mktemp("crate"), f"offcut-{VERSION}"
    # The files in a crate have one fixed date, so without --touch cargo would keep its build of an earlier crate.
    packed = ROOT / "target/archives/build/package" / f"{name}.crate"
    subprocess.run(["tar", "--extract", "--touch", "--file", packed], cwd=folder, check=True)
    return folder / name


@pytest.fixture(scope="session")
def from_crate(crate, tmp_path_factory):
    installed = cargo_install(tmp_path_factory.mktemp("installed"), "--path", crate)
    shutil.copytree(crate / "fixtures", installed.folder / "fixtures")
    return installed
