"""The `alek` command."""

import gc
import os


def run() -> None:
    # Cores are shared out by --jobs, as processes. BLAS reads these when NumPy is first imported.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # In training, PyTorch and ONNX Runtime take turns. PyTorch's idle threads would spin, and take the other's cores.
    os.environ.setdefault("OMP_WAIT_POLICY", "PASSIVE")
    # A scan makes many small objects and few cycles, so the collector's default pace only costs time.
    gc.set_threshold(100_000, 20, 100)
    from alek.base.shell import prepare_colours
    from alek.cli.main import main

    prepare_colours()
    try:
        main()
    finally:
        gc.freeze()  # or the interpreter would search the whole model for cycles on its way out


if __name__ == "__main__":
    run()
