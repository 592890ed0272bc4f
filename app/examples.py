"""The example members, by the name under which the manual of 0.1.0 imports them."""

from .members.examples import *  # noqa: F403
