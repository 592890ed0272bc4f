"""Datasets, specimens and calibrations, in SQLite or PostgreSQL."""

from .built_in import seed
from .calibrations import Calibrations
from .database import Database
from .datasets import Datasets
from .loops import Loops
from .specimens import Specimens


class Store:
    """Every method of its parts is one transaction, which blocks: keep it off the event loop.

    Each raises `UnavailableError` while the database is down, and works again once it is back.
    """

    def __init__(self, url: str) -> None:
        self.database = Database(url, seed)
        self.datasets = Datasets(self.database)
        self.specimens = Specimens(self.database)
        self.loops = Loops(self.database)
        self.calibrations = Calibrations(self.database)
