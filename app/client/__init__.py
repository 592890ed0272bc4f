"""A typed client of the service."""

from ..assessment.results import Assessment, BatchResult, Refusal
from ..base.problems import ProblemError
from ..checks.results import CheckResult
from .client import Client
from .errors import NoAnswerError

__all__ = [
    "Assessment",
    "BatchResult",
    "CheckResult",
    "Client",
    "NoAnswerError",
    "ProblemError",
    "Refusal",
]
