"""An exception or a warning for each status of the C interface."""

from . import _abi


class AxibieError(Exception):
    """The base of all errors. After one, the curve or solver is as it was."""


class ArgumentError(AxibieError, ValueError):
    """A wrong shape or type, a NaN or a value out of range."""


class UnknownKeyError(AxibieError, LookupError):
    """No such problem, option or query."""


class StateError(AxibieError, RuntimeError):
    """A call out of order."""


class GeometryError(AxibieError, ValueError):
    """A curve or an arrangement of bodies that has no meaning."""


class OutOfMemoryError(AxibieError, MemoryError):
    """More memory than there is, or than `memory_limit` allows."""


class FileError(AxibieError, OSError):
    """A file that cannot be read, understood or written."""


class CancelledError(AxibieError):
    """A cancelled call. An exception from a callback, or Ctrl-C, is raised as itself instead."""


class UnsupportedError(AxibieError):
    """A request that has no meaning for this problem."""


class SingularError(AxibieError, ArithmeticError):
    """A matrix that is exactly singular."""


class InternalError(AxibieError):
    """A fault in the library."""


class AxibieWarning(UserWarning):
    """The base of all warnings. After one, the result is usable."""


class UnresolvedWarning(AxibieWarning):
    """The panels or the angles are too few for the tolerance."""


class OutsideDomainWarning(AxibieWarning):
    """Some targets lie outside the domain, and their results are NaN."""


class IllConditionedWarning(AxibieWarning):
    """The equation is nearly singular, as at a resonance, or rounding exceeds the tolerance."""


class NotConvergedWarning(AxibieWarning):
    """The iteration between bodies stopped short of the tolerance."""


class NearCornerWarning(AxibieWarning):
    """Some results lie too close to an edge, a tip or a jump in curvature to meet the tolerance."""


ERRORS: dict[int, type[AxibieError]] = {
    _abi.ERROR_ARGUMENT: ArgumentError,
    _abi.ERROR_KEY: UnknownKeyError,
    _abi.ERROR_STATE: StateError,
    _abi.ERROR_GEOMETRY: GeometryError,
    _abi.ERROR_MEMORY: OutOfMemoryError,
    _abi.ERROR_FILE: FileError,
    _abi.ERROR_CANCELLED: CancelledError,
    _abi.ERROR_UNSUPPORTED: UnsupportedError,
    _abi.ERROR_SINGULAR: SingularError,
    _abi.ERROR_INTERNAL: InternalError,
}

WARNINGS: dict[int, type[AxibieWarning]] = {
    _abi.WARNING_UNRESOLVED: UnresolvedWarning,
    _abi.WARNING_OUTSIDE_DOMAIN: OutsideDomainWarning,
    _abi.WARNING_ILL_CONDITIONED: IllConditionedWarning,
    _abi.WARNING_NOT_CONVERGED: NotConvergedWarning,
    _abi.WARNING_NEAR_CORNER: NearCornerWarning,
}

# Tracebacks then show the names that users import.
for _class in (AxibieError, AxibieWarning, *ERRORS.values(), *WARNINGS.values()):
    _class.__module__ = "axibie"
