"""Working requests, for the contract and the configurator."""

from pathlib import Path
from typing import Any

import msgspec


def examples(calculation: str) -> dict[str, dict[str, Any]]:
    """A calculation's example requests, by their titles."""
    text = Path(__file__).with_name("examples.json").read_bytes()
    return msgspec.json.decode(text, type=dict[str, dict[str, dict[str, Any]]])[calculation]
