"""One function over many tasks, in this process, in local processes or on a Dask cluster."""
