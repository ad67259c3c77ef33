"""Benchmarks of time, memory and bit complexity. Run ``python -m benchmarks --help``."""
