"""The four parts of verifying a note, and their report."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.audit.arithmetic import arithmetic
from calcdoc.audit.findings import Finding
from calcdoc.audit.pages import pages
from calcdoc.audit.reproduction import reproduction
from calcdoc.audit.signatures import Signature, signatures
from calcdoc.audit.stored import StoredNote
from calcdoc.engine.errors import excerpt
from calcdoc.engine.record import Record
from calcdoc.engine.text import Text, Words, _, joined

FORMAT = 1
_MOST_DETAILS = 20
_PARTS = {
    "arithmetic": _("Arithmetic"),
    "reproduction": _("Reproduction"),
    "pages": _("Pages"),
    "signatures": _("Signatures"),
}
_STATUSES = {
    "pass": _("passed"),
    "fail": _("FAILED"),
    "differs": _("differs"),
    "not-run": _("not run"),
    "unsigned": _("unsigned"),
    "untrusted": _("not trusted"),
}


@dataclass(frozen=True, slots=True)
class Report:
    """Whether a note is true, which is not whether its design passes. `findings` are by part."""

    record: Record
    findings: dict[str, Finding]
    signatures: tuple[Signature, ...]

    @property
    def verified(self) -> bool:
        return all(finding.status != "fail" for finding in self.findings.values())

    def lines(self) -> Iterator[Words]:
        project = self.record.project
        yield _(
            "{title}; revision {revision}; input fingerprint {fingerprint}",
            title=excerpt(project.title, 200) or "–",
            revision=excerpt(project.revision) or "–",
            fingerprint=excerpt(self.record.fingerprint) or "–",
        )
        for part, finding in self.findings.items():
            yield joined(_PARTS[part], ": ", _STATUSES[finding.status], ". ", finding.summary)
            signers = [each.words for each in self.signatures if part == "signatures"]
            yield from (joined("  ", line) for line in (*signers, *finding.details[:_MOST_DETAILS]))
            if (more := len(finding.details) - _MOST_DETAILS) > 0:
                yield joined("  ", _("And {count} more, which --json lists.", count=more))
        yield joined(_("Design"), ": ", self._design)
        yield self._conclusion

    @property
    def _design(self) -> Text:
        checks = self.record.checks
        if failed := sum(not check.passed for check in checks):
            return _("Checks not satisfied: {failed} of {count}.", failed=failed, count=len(checks))
        return _("All checks are satisfied.") if checks else _("This note has no checks.")

    @property
    def _conclusion(self) -> Text:
        if not self.verified:
            return _("The note FAILED verification. Do not rely on it.")
        if self.findings["reproduction"].status != "pass":
            return _("The note is verified, except that it was not reproduced from its inputs.")
        return _("The note is verified.")

    def as_data(self, plain: Callable[[Words], str]) -> dict[str, Any]:
        """For JSON. Keys and statuses are the same in every language."""
        record = self.record
        parts: dict[str, dict[str, Any]] = {
            part: {
                "ok": finding.status != "fail",
                "status": finding.status,
                "summary": plain(finding.summary),
                "details": list(map(plain, finding.details)),
            }
            for part, finding in self.findings.items()
        }
        parts["signatures"]["signers"] = [
            dataclasses.asdict(each) | {"time": each.time.isoformat() if each.time else None}
            for each in self.signatures
        ]
        note = {name: getattr(record.project, name) for name in ("title", "number", "revision")}
        return {
            "format": FORMAT,
            "verified": self.verified,
            "verdict": record.verdict,
            "note": note | {"fingerprint": record.fingerprint, "version": record.version},
            **parts,
        }


def verify(note: StoredNote, trust: Sequence[Any] = (), required: Collection[str] = ()) -> Report:
    """`trust` are the certificates to trust, and `required` the roles that must have signed."""
    # The pages come first: they are what refuses an oversized file.
    drawn = pages(note)
    signed, signers = signatures(note, trust, required)
    findings = (arithmetic(note), reproduction(note), drawn, signed)
    return Report(note.record, dict(zip(_PARTS, findings, strict=True)), signers)
