"""Fits and measures the shipped prediction of hysteresis models."""
