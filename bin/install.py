"""Set up the virtual environment for the launchers. Arguments: its folder, the stamp, and the extras."""

import errno
import platform
import re
import subprocess
import sys
from pathlib import Path
from typing import IO

from wheels import has_wheel

# A newer PyTorch may pull in gigabytes of CUDA.
TORCH = "torch==2.13.0"
ROOT = Path(__file__).resolve().parent.parent
NO_NETWORK = re.compile(r"Retrying \(Retry|ConnectionError|ConnectTimeout|ReadTimeout|ProxyError|SSLError|HTTP error")
NO_WHEEL = re.compile(
    r"(?:No matching distribution found for|no matching distributions available for your environment:"
    r"|Failed building wheel for|Failed to build(?! installable))\s+'?([\w.-]+)"
)


def python_in(folder: Path) -> Path:
    return folder / "Scripts" / "python.exe" if sys.platform == "win32" else folder / "bin" / "python"


def is_stamped(folder: Path, extra: str, stamp: str) -> bool:
    path = folder / f"{extra}.stamp"
    return path.exists() and path.read_text("utf-8", "surrogateescape").strip() == stamp


def is_dead_end(folder: Path) -> bool:
    """A set-up failed on a Python that has no wheels, and this one has them."""
    settings = folder / "pyvenv.cfg"
    made_by = settings.exists() and re.search(r"(?m)^version *= *(\d+)\.(\d+)", settings.read_text("utf-8", "replace"))
    if not made_by or any(folder.glob("*.stamp")):
        return False
    return has_wheel(sys.version_info[:2]) and not has_wheel((int(made_by[1]), int(made_by[2])))


def wait_for(lock: IO[str]) -> None:
    if sys.platform != "win32":
        import fcntl

        fcntl.flock(lock, fcntl.LOCK_EX)
        return
    import msvcrt

    while True:
        try:
            return msvcrt.locking(lock.fileno(), msvcrt.LK_LOCK, 1)
        except OSError as error:
            # Windows gives up after ten seconds.
            if error.errno != errno.EDEADLK:
                raise


def this_system() -> str:
    name = f"macOS {platform.mac_ver()[0]}" if sys.platform == "darwin" else platform.system()
    bits = "" if sys.maxsize > 2**32 else "32-bit "
    return f"{bits}Python {platform.python_version()} on {name} ({platform.machine()})"


def why_pip_failed(said: str, extras: list[str]) -> str:
    """With no network, too, pip says that no distribution matches; its retries tell the two apart."""
    if "No space left" in said or "not enough space" in said:
        return "the disk is full; free some space, or name a folder on another disk in ALEK_VENV."
    found = NO_WHEEL.search(said)
    # The build tool is fetched first and suits every system, so only an index that is out of reach lacks it.
    if NO_NETWORK.search(said) or (found and found[1] == "hatchling"):
        return "pip could not reach the package index; check the network and run again."
    if not found and "metadata-generation-failed" not in said:
        return "pip failed, for the reason shown above; mend that and run again."
    package = found[1] if found else "a package that alek needs"
    remedy = "try another version of Python, named in PYTHON, in a new ALEK_VENV"
    if package == "onnxruntime" and not has_wheel(sys.version_info[:2]):
        remedy = "install a 64-bit Python 3.13 beside it, and run this again"
    elif sys.platform == "darwin":
        remedy += ", or update macOS; a Mac with Apple's own processor needs a Python for arm64"
    rest = "" if "core" in extras else f" Only the {' and '.join(extras)} extra needs it."
    return f"{package} has no ready-made build (wheel) for {this_system()}; {remedy}.{rest} See docs/systems.md."


def install(folder: Path, stamp: str, extras: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "setup.lock", "a") as lock:
        # A second first run waits here, and then finds the work done.
        wait_for(lock)
        python = python_in(folder)
        is_useless = not python.exists() or is_dead_end(folder)
        if is_useless or subprocess.run([python, "-m", "pip", "--version"], capture_output=True).returncode:
            for stale in [*folder.glob("*.stamp"), *python.parent.glob("python*")]:
                stale.unlink()
            subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        missing = [extra for extra in extras if not is_stamped(folder, extra, stamp)]
        if not missing:
            return
        print(f"Setting up {folder} ({', '.join(missing)}). This happens once.", file=sys.stderr, flush=True)
        named = ",".join(extra for extra in missing if extra != "core")
        project = str(ROOT) + (f"[{named}]" if named else "")
        pins = [TORCH] if "train" in missing else []
        # An older wheel will do where the newest release would have to be compiled.
        pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--prefer-binary"]
        pip += ["--editable", project, *pins]
        done = subprocess.run(pip, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
        if done.returncode:
            sys.exit(f"{done.stderr[-2000:]}\nalek: {why_pip_failed(done.stdout + done.stderr, missing)}")
        # An editable install is not compiled, and Python may be told not to cache it later.
        subprocess.run([python, "-m", "compileall", "-q", ROOT / "alek"], capture_output=True)
        for extra in missing:
            (folder / f"{extra}.stamp").write_text(stamp + "\n", "utf-8", "surrogateescape")


def install_or_exit(folder: Path, stamp: str, extras: list[str]) -> None:
    try:
        install(folder, stamp, extras)
    except OSError as error:
        sys.exit(f"alek: cannot write {folder}: {error.strerror}; name a writable folder in ALEK_VENV.")
    except subprocess.CalledProcessError:
        sys.exit("alek: Python could not make a virtual environment; install its venv module (python3-venv).")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    install_or_exit(Path(sys.argv[1]), sys.argv[2], sys.argv[3:])
