"""The product, held against published examples, laboratory columns and instrumented bridges."""
