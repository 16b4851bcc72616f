"""A real `axisfit serve` on loopback, for tests and benchmarks."""

import os
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Server:
    url: str
    port: int
    process: subprocess.Popen


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def running(command, port, path, env=None, log=None, cwd=ROOT):
    """Runs a server until `path` answers, and stops it afterwards. `log` is a file for its output."""
    output = log or subprocess.DEVNULL
    process = subprocess.Popen(command, env=os.environ | (env or {}), stdout=output, stderr=output, cwd=cwd)
    url = f"http://127.0.0.1:{port}"
    try:
        wait_for(url + path, process)
        yield Server(url, port, process)
    finally:
        process.terminate()
        try:
            process.wait(20)
        except subprocess.TimeoutExpired:
            process.kill()


def serve(*flags, env=None, log=None, port=None):
    port = port or free_port()
    command = [sys.executable, "-m", "axisfit", "serve", "--port", str(port), *map(str, flags)]
    return running(command, port, "/readyz", env, log)


def wait_for(url, process):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + 60
    while True:
        try:
            opener.open(url, timeout=10).close()
            return
        except OSError:
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"{process.args} did not come up (exit status {process.poll()}).") from None
            time.sleep(0.02)
