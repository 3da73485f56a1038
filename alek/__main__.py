"""The `alek` command."""

import os


def run() -> None:
    # Cores are shared out by --jobs, as processes. BLAS reads these when NumPy is first imported.
    for variable in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(variable, "1")
    from alek.cli.main import main

    main()


if __name__ == "__main__":
    run()
