"""A typed client of the service."""

from app.assessment.results import Assessment, BatchResult, Refusal
from app.base.problems import ProblemError
from app.client.client import Client
from app.client.errors import NoAnswerError

__all__ = ["Assessment", "BatchResult", "Client", "NoAnswerError", "ProblemError", "Refusal"]
