"""From an archive to demands, capacities, checks and the report. No engine is needed."""
