"""`python -m studies.skeletons DATA_FOLDER`: refits the predicted skeletons."""

from .command import cli

cli()
