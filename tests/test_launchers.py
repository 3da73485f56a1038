"""The installer's messages, and the launcher for Windows as far as it runs elsewhere."""

import errno
import importlib
import os
import shutil
import subprocess
import sys
from types import SimpleNamespace

import pytest

NO_MATCH = "ERROR: No matching distribution found for {}>=1.20\n"
RETRY = "WARNING: Retrying (Retry(total=4, connect=None)) after connection broken by 'NewConnectionError'\n"


@pytest.fixture
def install(root, monkeypatch):
    monkeypatch.syspath_prepend(root / "bin")
    return importlib.import_module("install")


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        (NO_MATCH.format("onnxruntime"), "onnxruntime has no ready-made build (wheel) for Python 3."),
        ("no matching distributions available for your environment:\n    onnxruntime\n", "onnxruntime has no"),
        ("ERROR: Failed building wheel for lxml\n", "lxml has no"),
        (RETRY + NO_MATCH.format("onnxruntime"), "network"),
        (NO_MATCH.format("hatchling"), "network"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("ERROR: something new", "reason shown above"),
    ],
)
def test_a_failed_installation_gets_its_real_cause(install, said, cause):
    message = install.why_pip_failed(said, ["core"])
    assert cause in message and ("network" in message) == (cause == "network")


def test_windows_waits_for_the_lock_longer_than_its_own_ten_seconds(install, monkeypatch):
    tries = []

    def locking(*arguments):
        tries.append(arguments)
        if len(tries) < 3:
            raise OSError(errno.EDEADLK, "held")

    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(locking=locking, LK_LOCK=1))
    monkeypatch.setattr(install, "sys", SimpleNamespace(platform="win32"))
    install.wait_for(SimpleNamespace(fileno=lambda: 9))
    assert tries == [(9, 1, 1)] * 3


@pytest.mark.parametrize(
    "arguments",
    [["scan", "my essay.txt"], ["scan", "--method=deep", "--scheduler", "x"], ["train"], ["train", "--help"]],
)
def test_the_launchers_for_windows_and_unix_do_the_same(root, tmp_path, arguments):
    shutil.copytree(root / "bin", tmp_path / "bin")
    shutil.copy(root / "pyproject.toml", tmp_path)
    calls = []
    for launcher in ([tmp_path / "bin" / "alek"], [sys.executable, tmp_path / "bin" / "windows.py", "alek"]):
        venv = tmp_path / f"venv {len(calls)}"
        (python := venv / "bin" / "python").parent.mkdir(parents=True)
        python.write_text(f'#!/bin/sh\nprintf "[%s]" "$@" >> "{venv}/log"\n[ "$1" != -P ] || exit 3\n')
        python.chmod(0o755)
        for _ in range(2):
            done = subprocess.run([*launcher, *arguments], env=os.environ | {"ALEK_VENV": str(venv)}, cwd=tmp_path)
            assert done.returncode == 3
        calls.append((venv / "log").read_text())
    assert calls[0] == calls[1] and calls[0].count("[install]") == 1


@pytest.mark.parametrize(
    ("installed", "chosen"),
    [({"python3": 15, "python3.12": 12}, "python3.12"), ({"python3": 13}, "python3"), ({"python3": 15}, "python3")],
)
def test_the_launcher_prefers_a_python_that_has_wheels(root, tmp_path, installed, chosen):
    for tool in ("dirname", "cksum"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    for name, minor in installed.items():
        claiming = f"import runpy, sys; sys.version_info = 3, {minor}; runpy.run_path(sys.argv[1], None, '__main__')"
        probing = f'exec "{sys.executable}" -c "{claiming}" "$1"'
        (tmp_path / name).write_text(f'#!/bin/sh\ncase "$1" in *wheels.py) {probing} ;; *.py) echo {name} ;; esac\n')
        (tmp_path / name).chmod(0o755)
    settings = {"PATH": str(tmp_path), "ALEK_VENV": str(tmp_path / "venv")}
    done = subprocess.run([root / "bin" / "environment"], env=settings, capture_output=True, text=True, check=True)
    assert done.stderr.split() == [chosen]


def test_an_intel_mac_has_wheels_up_to_an_older_python(install, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    for machine, has in [("arm64", True), ("x86_64", False)]:
        monkeypatch.setattr("platform.machine", lambda machine=machine: machine)
        assert [install.has_wheel((3, minor)) for minor in (13, 14, 15)] == [True, has, False]


def test_an_environment_that_failed_for_want_of_wheels_is_made_again(install, tmp_path):
    (tmp_path / "pyvenv.cfg").write_text("home = /usr/bin\nversion = 3.15.0\n")
    assert install.is_dead_end(tmp_path)
    (tmp_path / "core.stamp").touch()
    assert not install.is_dead_end(tmp_path)
