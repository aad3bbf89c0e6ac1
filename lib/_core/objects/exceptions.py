"""The built-in exceptions and warnings that add nothing to their bases."""

import _kernel as kernel


@kernel.builtin("GeneratorExit")
class GeneratorExit(BaseException):
    """A generator is asked to finish."""


@kernel.builtin("KeyboardInterrupt")
class KeyboardInterrupt(BaseException):
    """The user interrupted the program."""


@kernel.builtin("Exception")
class Exception(BaseException):
    """The base of all exceptions that do not ask the program to exit."""


@kernel.builtin("ArithmeticError")
class ArithmeticError(Exception):
    """The base of errors in arithmetic."""


@kernel.builtin("FloatingPointError")
class FloatingPointError(ArithmeticError):
    """An operation on floats failed."""


@kernel.builtin("OverflowError")
class OverflowError(ArithmeticError):
    """A result is too large."""


@kernel.builtin("ZeroDivisionError")
class ZeroDivisionError(ArithmeticError):
    """A divisor is zero."""


@kernel.builtin("AssertionError")
class AssertionError(Exception):
    """An assertion is false."""


@kernel.builtin("BufferError")
class BufferError(Exception):
    """A buffer cannot be used in that way."""


@kernel.builtin("EOFError")
class EOFError(Exception):
    """The input has ended."""


@kernel.builtin("LookupError")
class LookupError(Exception):
    """The base of errors in indexing."""


@kernel.builtin("IndexError")
class IndexError(LookupError):
    """An index is out of range."""


@kernel.builtin("MemoryError")
class MemoryError(Exception):
    """There is not enough memory."""


@kernel.builtin("ReferenceError")
class ReferenceError(Exception):
    """The object behind a weak reference is gone."""


@kernel.builtin("RuntimeError")
class RuntimeError(Exception):
    """An error that fits no other class."""


@kernel.builtin("NotImplementedError")
class NotImplementedError(RuntimeError):
    """Something is not implemented."""


@kernel.builtin("RecursionError")
class RecursionError(RuntimeError):
    """Calls are nested too deeply."""


@kernel.builtin("StopAsyncIteration")
class StopAsyncIteration(Exception):
    """An asynchronous iterator has no more items."""


@kernel.builtin("SystemError")
class SystemError(Exception):
    """A fault in the implementation."""


@kernel.builtin("TypeError")
class TypeError(Exception):
    """A value has the wrong type."""


@kernel.builtin("ValueError")
class ValueError(Exception):
    """A value has the right type but is not acceptable."""


@kernel.builtin("UnicodeError")
class UnicodeError(ValueError):
    """The base of errors in encoding and decoding text."""


@kernel.builtin("Warning")
class Warning(Exception):
    """The base of all warnings."""


@kernel.builtin("BytesWarning")
class BytesWarning(Warning):
    """Bytes are mixed with text."""


@kernel.builtin("DeprecationWarning")
class DeprecationWarning(Warning):
    """A feature is deprecated."""


@kernel.builtin("EncodingWarning")
class EncodingWarning(Warning):
    """An encoding was left to the default."""


@kernel.builtin("FutureWarning")
class FutureWarning(Warning):
    """A feature will change its meaning."""


@kernel.builtin("ImportWarning")
class ImportWarning(Warning):
    """An import is probably a mistake."""


@kernel.builtin("PendingDeprecationWarning")
class PendingDeprecationWarning(Warning):
    """A feature will be deprecated."""


@kernel.builtin("ResourceWarning")
class ResourceWarning(Warning):
    """A resource was not released."""


@kernel.builtin("RuntimeWarning")
class RuntimeWarning(Warning):
    """Behaviour at run time is dubious."""


@kernel.builtin("SyntaxWarning")
class SyntaxWarning(Warning):
    """Syntax is dubious."""


@kernel.builtin("UnicodeWarning")
class UnicodeWarning(Warning):
    """A conversion of text is dubious."""


@kernel.builtin("UserWarning")
class UserWarning(Warning):
    """A warning from a program's own code."""
