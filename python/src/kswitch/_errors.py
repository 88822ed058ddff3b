"""What goes wrong, and how a user hears of it."""
from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_lead: ContextVar[str] = ContextVar("lead", default="")


class KSwitchError(ValueError):
    """The network or the question cannot be used. The message has the cause and a remedy."""


class KSwitchWarning(UserWarning):
    """Something was assumed or left out."""


class UnsettledWarning(KSwitchWarning):
    """The null distribution of a result cannot be trusted."""


@contextmanager
def about(network: object) -> Iterator[None]:
    """Has the warnings say which network of a study they are about."""
    token = _lead.set(f"network '{network}': ")
    try:
        yield
    finally:
        _lead.reset(token)


def warn(text: str, category: type[KSwitchWarning] = KSwitchWarning) -> None:
    """Warns at the user's own line; and every time, where Python would show only the first of a loop's."""
    frame = inspect.currentframe()
    assert frame is not None
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    warnings.warn_explicit(_lead.get() + text, category, frame.f_code.co_filename, frame.f_lineno,
                           frame.f_globals.get("__name__", "<string>"))
