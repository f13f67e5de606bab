"""How commands speak to the user."""

import sys

from .session import Session
from .text import plain


def tell(message: str) -> None:
    sys.stdout.flush()
    print(f"mosctl: {plain(message)}", file=sys.stderr)


def conclude(session: Session) -> None:
    """The last step of a command that has listened, once it has put out all that it received."""
    for notice in session.notices():
        tell(notice)
    if session.failure:
        raise session.failure
