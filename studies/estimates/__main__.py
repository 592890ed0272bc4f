"""`python -m studies.estimates DATA_FOLDER`: refits the built-in best estimate."""

from .command import cli

cli()
