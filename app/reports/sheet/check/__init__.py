"""The calculation sheets of a building's check."""
