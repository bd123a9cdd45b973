"""Benchmarks of cnfold as whole processes. scripts/bench runs them."""
