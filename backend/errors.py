"""Everything that a run can tell its caller other than a result: errors and notices."""

from __future__ import annotations

from .text.credentials import without_secrets


class SubpixelError(Exception):
    """A failure that names its cause and its remedy."""

    exit_status = 1

    def __init__(self, cause: str, remedy: str = "") -> None:
        self.cause, self.remedy = without_secrets(cause), without_secrets(remedy)
        super().__init__(self.cause, self.remedy)

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}".strip()


class InputError(SubpixelError):
    """The input or the options are at fault."""

    exit_status = 2


class ModelError(InputError):
    """A model folder is missing, broken, too new or made for another job."""


class UnknownOffsetError(InputError):
    """The numbers depend on a reflectance offset that cannot be told. The panel asks for it."""


class WriteError(SubpixelError):
    """The output could not be written to the end."""


class ServiceError(SubpixelError):
    """A catalogue or its storage does not answer as it should."""


class MissingRuntimeError(SubpixelError):
    """ONNX Runtime or a raster library cannot be imported."""


class DeviceError(SubpixelError):
    """A GPU failed in mid-run. The engine catches this, and finds another way."""

    def __init__(self, cause: str, out_of_memory: bool) -> None:
        super().__init__(cause)
        self.out_of_memory = out_of_memory


class CancelledError(SubpixelError):
    """The caller asked the run to stop."""


class SubpixelWarning(UserWarning):
    """The run goes on, but the user should know."""


class RoutineNotice(SubpixelWarning):
    """The usual reading of an input, stated for the record. `--quiet` hides these."""


class GuessNotice(SubpixelWarning):
    """Bands, units or offset were inferred, and can be overridden."""


class InputNotice(SubpixelWarning):
    """Something in the input or the options was left out, or suits the model badly."""


class InventedTextureNotice(SubpixelWarning):
    """A Realistic picture is being measured."""


class DeviceNotice(SubpixelWarning):
    """The run fell back to smaller tiles or to the CPU."""


def notice_named(kind: str, text: str) -> SubpixelWarning:
    """A notice that another process raised."""
    known = {cls.__name__: cls for cls in SubpixelWarning.__subclasses__()}
    return known.get(kind, SubpixelWarning)(text)
