"""A PostgreSQL server of our own, in a temporary folder. It listens on a socket there, and on no port."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

ADMIN = "admin"
# Debian makes this account. The server refuses to run as root.
_ACCOUNT = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None


@dataclass(frozen=True)
class TemporaryServer:
    folder: Path

    def start(self) -> None:
        options = f"-c listen_addresses='' -c unix_socket_directories='{self.folder}'"
        self.call("pg_ctl", "start", "--wait", "--log", "server.log", "--options", options)

    def crash(self) -> None:
        self.call("pg_ctl", "stop", "--wait", "--mode", "immediate")

    def call(self, name: str, *arguments: str) -> None:
        command = [program(name), "--pgdata", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=_ACCOUNT, check=True, stdout=subprocess.DEVNULL)


def program(name: str) -> str:
    """Debian keeps the server's programs off the path."""
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    if found := shutil.which(name) or (debian and str(debian[-1])):
        return found
    raise FileNotFoundError(f"PostgreSQL's {name} is not installed. `make test-postgres` installs it on Debian.")


@contextmanager
def temporary_server() -> Iterator[TemporaryServer]:
    """While it runs, libpq's variables name this server and nothing else."""
    with tempfile.TemporaryDirectory(prefix="postgres-") as folder:
        if _ACCOUNT:
            shutil.chown(folder, _ACCOUNT)
        others = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
        ours = {"PGHOST": folder, "PGUSER": ADMIN, "PGDATABASE": "postgres", "PGPASSFILE": f"{folder}/no_passwords"}
        with patch.dict(os.environ, others | ours, clear=True):
            server = TemporaryServer(Path(folder))
            server.call("initdb", "--username", ADMIN, "--auth", "trust", "--encoding", "UTF8", "--no-locale", "-N")
            server.start()
            try:
                yield server
            finally:
                if (server.folder / "data" / "postmaster.pid").exists():
                    server.crash()
