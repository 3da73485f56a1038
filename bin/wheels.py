"""Exits with 0 if ONNX Runtime is published for this Python. The launchers run it on each one that they find."""

import platform
import sys


def has_wheel(version):
    is_intel_mac = sys.platform == "darwin" and platform.machine() == "x86_64"
    newest = (3, 13) if is_intel_mac else (3, 14)
    return (3, 11) <= version <= newest and sys.maxsize > 2**32


if __name__ == "__main__":
    sys.exit(not has_wheel(tuple(sys.version_info[:2])))
