"""Runs jobs on a Dask cluster. Dask itself gives the jobs of a worker that is lost to the others."""

from __future__ import annotations

import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from calcdoc.batch.workers import Workers, built
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import Words, _, joined

# In seconds: for the scheduler to answer, and for a worker to join a cluster that has none.
PATIENCE = 30
_NO_WORKERS = _("The cluster has no workers.")
_KEPT = _("The finished notes are kept; run the command again for the rest.")


def _refusal(text: Words) -> Refusal:
    return Refusal(Fault(text, key="--scheduler"))


class _Room:
    """Two jobs for each thread keep the workers busy. Dask itself would wait for ever once the last has gone."""

    def __init__(self, client: Any, most: int | None) -> None:
        self.client, self.most, self.last_seen = client, most, time.monotonic()

    def __call__(self) -> int:
        if threads := sum(self.client.nthreads().values()):
            self.last_seen = time.monotonic()
        elif time.monotonic() - self.last_seen > PATIENCE:
            raise _refusal(joined(_NO_WORKERS, " ", _KEPT))
        return self.most or 2 * max(1, threads)


@contextmanager
def connected(address: str, most: int | None) -> Iterator[Workers]:
    try:
        import distributed
    except ImportError:
        raise _refusal(
            _("A cluster needs Dask. Install it with: {command}", command="pip install 'calcdoc[dask]'")
        ) from None
    try:
        # Given no address, a client would start a cluster of its own.
        if not address.strip():
            raise ValueError("no address")
        client = distributed.Client(address, timeout=PATIENCE, set_as_default=False, direct_to_workers=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise _refusal(
            _("Cannot reach '{address}': {reason}.", address=excerpt(address), reason=excerpt(str(error), 200))
        ) from None
    try:
        try:
            client.wait_for_workers(1, timeout=PATIENCE)
        except TimeoutError:
            raise _refusal(_NO_WORKERS) from None
        executor = client.get_executor(pure=False)
        yield Workers(lambda job: executor.submit(built, job), _Room(client, most), (distributed.KilledWorker,))
    # A scheduler that lacks calcdoc answers with a RuntimeError.
    except (OSError, CancelledError, ImportError, RuntimeError) as error:
        text = _("The cluster has failed: {reason}.", reason=excerpt(str(error) or type(error).__name__, 200))
        raise _refusal(joined(text, " ", _KEPT)) from None
    finally:
        client.close()
