"""Runs calcdoc's commands, in this process or in a new one."""

import json
import os
import subprocess
import sys
from typing import NamedTuple

from typer.testing import CliRunner

from calcdoc.cli import app


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


def calcdoc(*arguments, env=None, input=None):
    """In this process, which is quick."""
    result = CliRunner().invoke(app, [str(each) for each in arguments], env=env, input=input, catch_exceptions=False)
    return Outcome(result.exit_code, result.stdout, result.stderr)


def process(*command, cwd=None, env=None):
    """Any program. `env` adds to the environment."""
    done = subprocess.run(
        [str(each) for each in command],
        cwd=cwd,
        env={**os.environ, **(env or {})},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


def calcdoc_process(*arguments, cwd=None, env=None):
    """In a new process, as a user runs it."""
    return process(sys.executable, "-m", "calcdoc", *arguments, cwd=cwd, env=env)
