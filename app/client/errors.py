"""The two ways in which a call fails."""

from ..base.problems import Problem, ProblemError


class NoAnswerError(Exception):
    """The service was not reached, or timed out, or what answered was not the service."""


class AnsweredProblemError(ProblemError):
    """A problem that the service answered with. Callers catch it as `ProblemError`."""

    def __init__(self, problem: Problem) -> None:
        Exception.__init__(self, problem)
        self._problem = problem
        self.errors = problem.errors
        self.status = problem.status  # type: ignore[misc]  # One class stands for every status.

    @property
    def problem(self) -> Problem:
        return self._problem
