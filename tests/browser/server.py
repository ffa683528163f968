"""A real dashboard server on loopback, started the way a checkout starts it."""

import os
import socket
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path

ROOT = Path(__file__).parents[2]
START_SECONDS = 120


def free_port():
    with socket.socket() as listener:
        listener.bind(("127.0.0.1", 0))
        return listener.getsockname()[1]


class Server:
    """`home` is its TWPS_HOME. `args` are more options for `streamlit run`."""

    def __init__(self, home, env=None, args=(), script=ROOT / "app.py"):
        self.home, self.port = Path(home), free_port()
        self._env = os.environ | {"TWPS_HOME": str(home)} | (env or {})
        self.sub_path = f"/{self._env.get('STREAMLIT_SERVER_BASE_URL_PATH', '')}".rstrip("/")
        self.url = f"http://127.0.0.1:{self.port}{self.sub_path}"
        self.command = [sys.executable, "-m", "streamlit", "run", str(script), *args]
        self.command += ["--server.headless=true", f"--server.port={self.port}"]
        self.cwd = ROOT
        self._log_file = self.home / "server.log"

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    @property
    def log(self):
        return self._log_file.read_text(encoding="utf-8", errors="replace")

    def start(self):
        self.home.mkdir(parents=True, exist_ok=True)
        with self._log_file.open("ab") as log:
            self.process = subprocess.Popen(self.command, cwd=self.cwd, env=self._env, stdout=log, stderr=log)
        deadline = time.monotonic() + START_SECONDS
        while not self._is_healthy():
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.stop()
                raise RuntimeError(f"The server did not start:\n{self.log}")
            time.sleep(0.05)

    def stop(self):
        """Without warning, as in a power cut."""
        self.process.kill()
        self.process.wait()

    def restart(self):
        self.stop()
        self.start()

    def _is_healthy(self):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=5)
        try:
            connection.request("GET", f"{self.sub_path}/_stcore/health")
            return connection.getresponse().status == 200
        except OSError:
            return False
        finally:
            connection.close()
