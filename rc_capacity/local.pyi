from app.local import *  # noqa: F403
