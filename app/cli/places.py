"""Where a command's work is done: by a service, or here on the store of RC_DATABASE_URL."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from .exits import CommandError, Exit

if TYPE_CHECKING:
    from ..client import Client
    from ..store import Store


@contextmanager
def service(url: str, key: str | None, timeout: float) -> Iterator["Client"]:
    from ..client import Client, NoAnswerError

    try:
        with Client(url, key=key, timeout=timeout) as client:
            yield client
    except NoAnswerError as error:
        raise CommandError(str(error), Exit.UNAVAILABLE) from None


@contextmanager
def local_store() -> Iterator["Store"]:
    from ..base.problems import UnavailableError
    from ..settings import SettingsError, read_settings
    from ..store import Store
    from ..store.engines import DatabaseUrlError

    try:
        store = Store(read_settings().database_url)
    except (SettingsError, DatabaseUrlError) as error:
        raise CommandError(" ".join(str(error).splitlines())) from None
    try:
        yield store
    except UnavailableError:
        # The store has logged the cause to standard error.
        message = "The database of RC_DATABASE_URL cannot be used."
        raise CommandError(message, Exit.UNAVAILABLE) from None
    finally:
        store.database.close()


def local_calibration(calibration_id: str | None) -> Any:
    """As `local` takes it: a built-in one by its id, and a stored one whole."""
    from ..assessment.assess import built_in_calibration
    from ..base.validation import read_json

    if calibration_id is None or built_in_calibration(calibration_id):
        return calibration_id
    from ..store.calibrating import find_calibration, whole_json

    with local_store() as store:
        return read_json(whole_json(find_calibration(store, calibration_id)))
