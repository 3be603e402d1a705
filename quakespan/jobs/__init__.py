"""Running jobs: from the cache, in local processes, or on a Dask cluster."""
