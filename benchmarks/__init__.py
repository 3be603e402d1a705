"""The benchmarks of docs/performance.md, the demo, and the comparison of results with a stored baseline."""
