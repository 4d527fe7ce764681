"""The errors that a user can mend. The command line prints them without a traceback."""


class EcgrulesError(Exception):
    """A mistake in the input. The message names the file, the cause and the cure."""


class RecordError(EcgrulesError):
    """A recording that cannot be read or analysed."""


class KnowledgeError(EcgrulesError):
    """A knowledge base that cannot be loaded."""


class MissingExtraError(EcgrulesError):
    """An optional feature whose packages are not installed."""

    def __init__(self, feature: str, extra: str) -> None:
        super().__init__(feature, extra)

    def __str__(self) -> str:
        feature, extra = self.args
        return (
            f"{feature} needs the '{extra}' extra. "
            f'In the ecgrules folder, run: pip install ".[{extra}]"'
        )


def unexpected(error: Exception) -> str:
    """A line for an error that none of ours foresaw."""
    if isinstance(error, MemoryError):
        return "memory ran out. Analyse a part with --from and --to, or use fewer --jobs."
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror}."
    return (
        f"unexpected {type(error).__name__}: {error}. This is a fault in ecgrules or a plug-in. "
        "To see where, set ECGRULES_DEBUG=1 and run the command again on one record."
    )
