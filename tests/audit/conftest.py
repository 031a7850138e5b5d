"""Notes and keys that the tests of verifying, signing and archiving share. Copy one before changing it."""

import pytest

from tests.audit.notes import build, write_sheet
from tests.audit.signers import ENVIRONMENT, sign
from tests.support.commands import calcdoc
from tests.support.places import need_pango


@pytest.fixture(scope="session")
def garden(tmp_path_factory):
    """An unsigned note, with one check that passes and one that fails."""
    need_pango()
    return build(write_sheet(tmp_path_factory.mktemp("garden")))


@pytest.fixture(scope="session")
def garden_b(tmp_path_factory):
    """The next revision of `garden`."""
    need_pango()
    return build(write_sheet(tmp_path_factory.mktemp("garden-b"), revision="B", height=2.7))


@pytest.fixture(scope="session")
def trial_keys(tmp_path_factory):
    """A key for each role. Its certificate is beside it."""
    folder = tmp_path_factory.mktemp("keys")
    names = {"prepared": "Hazırlayan İĞŞ ığş", "checked": "Trial checker", "approved": "Trial approver"}
    for role, name in names.items():
        assert calcdoc("trial-key", folder / f"{role}.p12", "--name", name, env=ENVIRONMENT).status == 0
    return {role: folder / f"{role}.p12" for role in names}


def _prepared(note, keys):
    outcome = sign(note, "prepared", keys["prepared"], note.with_name("prepared.pdf"))
    assert outcome.status == 0, outcome.err
    return note.with_name("prepared.pdf")


@pytest.fixture(scope="session")
def signed(garden, trial_keys):
    return _prepared(garden, trial_keys)


@pytest.fixture(scope="session")
def signed_b(garden_b, trial_keys):
    return _prepared(garden_b, trial_keys)
