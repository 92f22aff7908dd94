"""What a call can raise."""


class InputError(ValueError):
    """A mistake in a theory, an option or a file. The message gives its place and its cause."""


class NoSolution(ArithmeticError):
    """No solution was found. The message gives the likely reason."""


class ServerError(RuntimeError):
    """The `bhforge` command is missing, keeps dying, or has a fault."""
