"""What goes wrong, and how a user hears of it."""
from __future__ import annotations

import inspect
import warnings


class KSwitchError(ValueError):
    """The network or the question cannot be used. The message has the cause and a remedy."""


class KSwitchWarning(UserWarning):
    """Something was assumed or left out."""


class UnsettledWarning(KSwitchWarning):
    """The null distribution of a result cannot be trusted."""


def warn(text: str, category: type[KSwitchWarning] = KSwitchWarning) -> None:
    """Warns at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, category, stacklevel=level)
