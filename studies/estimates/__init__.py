"""Fits the built-in best estimate to the public tests."""
