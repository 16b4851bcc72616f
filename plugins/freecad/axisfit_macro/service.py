"""The call to the service, whose address and key are among FreeCAD's parameters."""

from __future__ import annotations

import json
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import FreeCAD

from axisfit_macro import SizingError
from axisfit_macro.labels import Labels

PARAMETERS = "User parameter:BaseApp/Preferences/Macros/axisfit"

_DEFAULTS = {"Address": "http://127.0.0.1:8000", "ApiKey": ""}
_WHERE = "in Tools > Edit parameters, under BaseApp/Preferences/Macros/axisfit"
_TIMEOUT_S = 30


def size_axis(request: dict[str, Any]) -> dict[str, Any]:
    address, key = _setting("Address").rstrip("/"), _setting("ApiKey")
    if not address.lower().startswith(("http://", "https://")):
        raise SizingError(f"The Address must start with http:// or https://. Set it {_WHERE}.")
    if not (key.isascii() and key.isprintable()):
        raise SizingError(f"The ApiKey has a character that a key cannot have. Set it {_WHERE}.")
    try:
        headers = {"Content-Type": "application/json", "Accept": "application/json"}
        call = Request(f"{address}/v1/axis-sizing", json.dumps(request).encode(), headers)
        if key:
            call.add_unredirected_header("X-API-Key", key)
        with urlopen(call, timeout=_TIMEOUT_S) as response:
            answer = _json(response.read())
    except HTTPError as refusal:
        raise SizingError(_why_refused(address, refusal)) from None
    except (OSError, HTTPException, ValueError) as error:
        reason = getattr(error, "reason", error)
        raise SizingError(
            f"No answer from {address} ({reason}). Start `axisfit serve`, or set the Address {_WHERE}."
        ) from None
    if "candidates" not in answer:
        raise SizingError(f"What answers at {address} is not axisfit. Set the Address {_WHERE}.")
    return answer


def fetch_labels() -> Labels:
    """Call it after `size_axis` has reached the service. An answer is not given up for want of its labels."""
    try:
        with urlopen(f"{_setting('Address').rstrip('/')}/static/labels.json", timeout=_TIMEOUT_S) as response:
            return Labels(_json(response.read()))
    except (OSError, HTTPException):
        return Labels({})


def _setting(name: str) -> str:
    """It is written back, so that the parameter editor shows it."""
    group = FreeCAD.ParamGet(PARAMETERS)
    value = group.GetString(name, _DEFAULTS[name]).strip()
    group.SetString(name, value)
    return value


def _json(body: bytes) -> dict[str, Any]:
    try:
        data = json.loads(body)
    except ValueError:
        return {}
    return data if isinstance(data, dict) else {}


def _why_refused(address: str, refusal: HTTPError) -> str:
    if refusal.code == 401:
        return f"{address} asks for a valid key. Set the ApiKey {_WHERE}."
    with refusal:
        faults = _json(refusal.read()).get("errors") if refusal.code != 404 else None
    if not faults:
        return f"{address} answered {refusal.code} {refusal.reason}. Check the Address {_WHERE}."
    labels = fetch_labels()
    lines = (f"{labels.place(fault['pointer'])}: {labels.prose(fault['detail'])}".lstrip(": ") for fault in faults)
    return "\n".join(("The service refused the request.", *lines))
