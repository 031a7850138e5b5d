"""The same calculation through calcdoc and through handcalcs, as whole processes; and calcdoc at ten times the size.

handcalcs is installed into an environment of its own, `.venv-peers`.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import timing

PEERS = Path(__file__).resolve().parent.parent / ".venv-peers"
STEPS = 200
GIVEN = {"a": 1.2, "b": 2.3, "c": 3.4, "x_0": 1.0}
# Lines of everyday size, each of which uses the one before. Both programs read this notation.
FORMS = (
    "0.5*a*{x}**2/(b + c)",
    "sqrt({x}**2 + b**2)",
    "({x} + a)/(b*c) + 1",
    "a*{x} - b/c",
    "{x}*(1 + a/(2*c))",
)

HANDCALCS = """
import math, sys
from handcalcs.handcalcs import LatexRenderer
source = open(sys.argv[1]).read()
values = {"sqrt": math.sqrt}
exec(source, values)
open(sys.argv[2], "w").write(LatexRenderer(source, values, {"override": "", "precision": 3, "sci_not": None}).render())
"""


def lines(steps: int) -> str:
    given = [f"{name} = {value}" for name, value in GIVEN.items()]
    worked = [f"x_{n} = {FORMS[n % len(FORMS)].format(x=f'x_{n - 1}')}  # Step {n}" for n in range(1, steps + 1)]
    return "\n".join([*given, *worked])


def peer_python() -> Path:
    python = PEERS / "bin" / "python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", PEERS], check=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "handcalcs"], check=True, capture_output=True)
    return python


def verdict(ratio: float, target: float) -> str:
    return f"{ratio:.2f} (target {target:g}: {'met' if ratio <= target else 'MISSED'})"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "peer.py").write_text(lines(STEPS))
        commands: dict[str, timing.Command] = {
            "handcalcs": [peer_python(), "-c", HANDCALCS, folder / "peer.py", folder / "peer.tex"]
        }
        for steps in (STEPS, 10 * STEPS):
            (folder / f"{steps}.md").write_text(f"```calc\n{lines(steps)}\n```\n")
            for format in ("html", "pdf"):
                build = "build", folder / f"{steps}.md", "-o", folder / "out", "--format", format
                commands[f"{format} {steps}"] = timing.calcdoc(*build)
        costs = timing.measured(commands, runs=3)
    peer = costs["handcalcs"]
    rows = [["", "200 steps", "Memory", "To handcalcs", "Time at 2,000", "Memory at 2,000"]]
    rows.append(["handcalcs, LaTeX", f"{peer.seconds:.2f} s", f"{peer.megabytes:.0f} MB", "", "", ""])
    for format, target in (("html", 1.0), ("pdf", 2.0)):
        small, large = costs[f"{format} {STEPS}"], costs[f"{format} {10 * STEPS}"]
        ratios = (
            (small.seconds / peer.seconds, target),
            (large.seconds / small.seconds, 12),
            (large.megabytes / small.megabytes, 12),
        )
        sizes = f"{small.seconds:.2f} s", f"{small.megabytes:.0f} MB"
        rows.append([f"calcdoc, {format.upper()}", *sizes, *(verdict(*each) for each in ratios)])
    print(timing.machine(), timing.table(*rows), sep="\n\n")


if __name__ == "__main__":
    main()
