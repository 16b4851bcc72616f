"""What the tests of a running service share."""

import socket
from pathlib import Path

import httpx

from tests.needs import missing

PROBLEM = "application/problem+json"
NDJSON = {"content-type": "application/x-ndjson"}
CSV = {"content-type": "text/csv"}
TRACE = "time_s,speed_rpm,torque_nm\n0,0,40\n0.1,30,40\n0.2,60,10\n0.3,60,10\n0.4,60,-25\n0.5,30,-25\n0.6,0,0\n1,0,0\n"


def caller(server, **headers):
    return httpx.Client(base_url=server.url, headers=headers, timeout=60, trust_env=False)


def begin_post(server, path, headers, length, sent=b""):
    """A connection on which a request's headers and the start of its body have been sent."""
    connection = socket.create_connection(("127.0.0.1", server.port), timeout=60)
    fields = "".join(f"{name}: {value}\r\n" for name, value in {**headers, "content-length": length}.items())
    connection.sendall(f"POST {path} HTTP/1.1\r\nhost: axisfit\r\n{fields}\r\n".encode() + sent)
    return connection


def status_of(connection):
    return int(connection.recv(12, socket.MSG_WAITALL)[9:])


def workers_of(server):
    pid = server.process.pid
    children = Path(f"/proc/{pid}/task/{pid}/children")
    if not children.exists():
        missing("/proc does not list a process's children")
    return [int(each) for each in children.read_text().split()]
