"""Measures the published methods on the public tests."""
