"""Measures the service and its peers in one run, and prints the ratios: python -m benchmarks"""

import os
import platform

from benchmarks import checks, curves, plastic, service, spring, store

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
for benchmark in (curves, spring, service, checks, plastic, store):
    print(f"\n{benchmark.__name__}")
    benchmark.report()
