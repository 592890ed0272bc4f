"""`python -m app.calibration.skeletons DATA_FOLDER`: refits the predicted skeletons."""

from .command import cli

cli()
