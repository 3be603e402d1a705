"""Writing what a study gives: single files, and the output folder of a run."""
