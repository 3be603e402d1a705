"""What users ask for, one folder each. A study computes, writes its files and returns; only `cli` prints.

`run`, `sweep`, `design`, `fragility`, `section` and `validation` analyse. `examples` and `reference` help to write a
description. `output` writes the files of them all.
"""
