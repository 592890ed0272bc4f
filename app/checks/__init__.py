"""Members and load cases in; verdicts out. `bases` has a module for each design basis."""
