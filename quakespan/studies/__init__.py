"""What users ask for: a run, a design, a fragility study, a sweep and validation."""
