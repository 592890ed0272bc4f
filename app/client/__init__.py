"""A typed client of the service."""

from ..assessment.results import Assessment, BatchResult, Refusal
from ..base.problems import ProblemError
from .client import Client
from .errors import NoAnswerError

__all__ = ["Assessment", "BatchResult", "Client", "NoAnswerError", "ProblemError", "Refusal"]
