"""The one kind of error that reaches the user."""


class Failure(Exception):
    """Something the user can put right. It is shown as one line, without a traceback."""

    def __init__(self, message: str, status: int = 1) -> None:
        super().__init__(message)
        self.status = status
