"""Load on a server of our own, from wrk, and what the server's processes weigh."""

import json
import re
import subprocess
from pathlib import Path
from tempfile import NamedTemporaryFile


def posts(path, bodies):
    return [f"POST\t{path}\t{json.dumps(body)}" for body in bodies]


def gets(paths):
    return [f"GET\t{path}\t" for path in paths]


def wrk(server, requests, seconds, connections=16):
    """The requests answered a second, how many, and the 50th and 99th percentile in ms. Any answer but a 200 raises."""
    with NamedTemporaryFile("w") as file:
        file.write("\n".join(requests))
        file.flush()
        script = Path(__file__).with_name("replay.lua")
        command = [
            "wrk",
            "--latency",
            "-t1",
            f"-c{connections}",
            f"-d{seconds}s",
            "--timeout",
            "10s",
            "-s",
            script,
            server.url,
            "--",
            file.name,
        ]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)
    rate, count = (
        float(re.search(r"Requests/sec:\s+([\d.]+)", report)[1]),
        int(re.search(r"(\d+) requests in", report)[1]),
    )
    times = re.findall(r"^\s+(?:50|99)%\s+([\d.]+)(us|ms|s)", report, re.MULTILINE)
    return rate, count, *(float(time) * {"us": 1e-3, "ms": 1, "s": 1e3}[unit] for time, unit in times)


def resident_mb(pid, field="VmRSS"):
    """The resident memory of a process, and of each one below it."""
    own_kb = int(re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{pid}/status").read_text())[1])
    children = (child for task in Path(f"/proc/{pid}/task").glob("*/children") for child in task.read_text().split())
    return [own_kb / 1024, *(each for child in children for each in resident_mb(child, field))]


def cpu_ticks():
    """The machine's processor time so far: what its host gave to others, and all of it."""
    ticks = [int(each) for each in Path("/proc/stat").read_text().split()[1:9]]
    return ticks[7], sum(ticks)
