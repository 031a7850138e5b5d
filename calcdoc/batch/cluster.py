"""Runs jobs on a Dask cluster. Dask itself gives the jobs of a worker that is lost to the others."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager

from calcdoc.batch.workers import Workers, built
from calcdoc.engine.errors import Fault, Refusal, excerpt
from calcdoc.engine.text import Words, _

# In seconds: for the scheduler to answer, and for its first worker to join.
PATIENCE = 30


def _refusal(text: Words) -> Refusal:
    return Refusal(Fault(text, key="--scheduler"))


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
            raise _refusal(_("The cluster has no workers.")) from None
        executor = client.get_executor(pure=False)
        yield Workers(
            lambda job: executor.submit(built, job),
            lambda: most or 2 * max(1, sum(client.nthreads().values())),
            (distributed.KilledWorker,),
        )
    except (OSError, CancelledError, ImportError) as error:
        text = _(
            "The cluster has failed: {reason}. The finished notes are kept; run the command again for the rest.",
            reason=excerpt(str(error) or type(error).__name__, 200),
        )
        raise _refusal(text) from None
    finally:
        client.close()
