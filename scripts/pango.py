"""Exits with 0 if WeasyPrint can load Pango. With --install, first installs it where that needs no password."""

import os
import shlex
import shutil
import subprocess
import sys

_INSTALLERS = (
    "apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "dnf install -y pango",
    "zypper install -y libpango-1_0-0 libharfbuzz-subset0",
    "pacman -S --noconfirm pango",
    "apk add pango",
    "brew install pango",
)


def succeeds(command: list[str], *, quiet: bool = False) -> bool:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=quiet).returncode == 0


def is_present() -> bool:
    return succeeds([sys.executable, "-c", "import weasyprint"], quiet=True)


def install() -> bool:
    command = next((each.split() for each in _INSTALLERS if shutil.which(each.split()[0])), None)
    if not command or sys.platform == "win32":
        print("Pango is missing, so there will be no PDFs. WeasyPrint's installation guide says how to add it.")
        return False
    commands = [["apt-get", "update"], command] if command[0] == "apt-get" else [command]
    sudo = [] if command[0] == "brew" or os.geteuid() == 0 else ["sudo"]
    if not sudo or (shutil.which("sudo") and succeeds(["sudo", "-n", "true"], quiet=True)):
        for each in commands:
            succeeds([*sudo, *each])
        if is_present():
            return True
    advice = " && ".join(shlex.join([*sudo, *each]) for each in commands)
    print(f"Pango is missing, so there will be no PDFs. Install it with:\n  {advice}")
    return False


if __name__ == "__main__":
    sys.exit(0 if is_present() or ("--install" in sys.argv and install()) else 1)
