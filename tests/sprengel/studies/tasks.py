"""Tasks for worker processes. They import little, since each worker starts afresh."""

import os
from pathlib import Path


def risky(task):
    """Ends its process every time for "always", and the first time for a path."""
    if task == "always":
        os._exit(1)
    if isinstance(task, Path) and not task.exists():
        task.touch()
        os._exit(1)
    return str(task)


def blas_threads(_):
    from threadpoolctl import threadpool_info

    return {pool["num_threads"] for pool in threadpool_info()}
