"""The check of a certificate."""
import os
from dataclasses import dataclass
from pathlib import Path

from . import _core
from ._arrays import as_text
from ._running import wait
from ._settings import integer


@dataclass(frozen=True)
class Check:
    """It is true if the certificate holds. Then no solution of the file's problem is below `lower_bound`."""
    holds: bool
    flaw: str
    lower_bound: float
    cost: float

    def __bool__(self) -> bool:
        return self.holds


def verify(certificate: str | os.PathLike[str], *, threads: int | None = None) -> Check:
    """Checks a certificate's file with code that shares nothing with the prover."""
    path = Path(certificate)
    job = _core.start_checking(path.read_bytes(), as_text(path), integer(threads, "threads") or 0)
    wait(job)
    return Check(*job.finish())
