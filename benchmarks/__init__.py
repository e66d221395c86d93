"""Benchmarks: each module prints its figures and exits 1 if it misses its bound."""
