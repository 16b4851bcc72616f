"""What tells one series of Miki Pulley's clamp couplings from another. They share their hubs and their order codes."""

import re
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Family:
    """A series' names and sources. `model` matches its model ids, which start with `prefix`."""

    series: str
    prefix: str
    title: str
    model: re.Pattern[str]
    ratings_source: str
    bores_source: str
    ambient_source: str
    softens_when_warm: bool
    """Whether its element is rubber or plastic, whose stiffness is stated at 20 °C."""
    model_dashes: int = 1


SFR = Family(
    series="miki-sfr",
    prefix="SFR",
    title="Servoflex SFR",
    model=re.compile(r"SFR-[0-9]{3}SA[0-9]"),
    ratings_source="Miki Pulley SFR, specifications table",
    bores_source="Miki Pulley SFR, dimensions and standard bores tables",
    ambient_source="Miki Pulley SFR, handling notes",
    softens_when_warm=True,
)
