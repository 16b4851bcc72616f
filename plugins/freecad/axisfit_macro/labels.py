"""The service's field names and check ids in words, by the table that its configurator uses."""

from __future__ import annotations

import re
from typing import Any

_FIELD_NAME_OF_OLD_SERVICES = r"`(?<quoted>[a-z\d_.]+)`|\b(?<bare>[a-z]{2,}(?:_[a-z\d]+)+)"


class Labels:
    """`table` is the service's labels.json. Without one, each name is still split into its words."""

    def __init__(self, table: dict[str, Any]) -> None:
        self._units, self._words, self._names = (table.get(part, {}) for part in ("units", "words", "names"))
        pattern = table.get("field_name", _FIELD_NAME_OF_OLD_SERVICES)
        self._field_name = re.compile(re.sub(r"\(\?<(?=\w)", "(?P<", pattern))  # It is written for JavaScript.

    def unit(self, name: str) -> str:
        return str(self._units.get(self._ending(name), ""))

    def label(self, name: str) -> str:
        ending = self._ending(name)
        words = (name[: -len(ending) - 1] if ending else name).split("_")
        text = self._names.get(name) or " ".join(self._words.get(word, word) for word in words)
        return str(text[:1].upper() + text[1:])

    def place(self, pointer: str) -> str:
        """The pointer /load/moves/0/dwell_s gives "Load › Moves › 1 › Dwell"."""
        steps = filter(None, re.split("[./]", pointer))
        return " › ".join(str(int(step) + 1) if step.isdecimal() else self.label(step) for step in steps)

    def prose(self, text: str | None) -> str:
        """A sentence of the service's, with a label for each field and check that it names."""

        def labelled(found: re.Match[str]) -> str:
            name = found["quoted"] or found["bare"]
            return found[0] if name is None else f"“{self.place(name)}”"

        return self._field_name.sub(labelled, text or "").replace("`", "")

    def _ending(self, name: str) -> str:
        return max((ending for ending in self._units if name.endswith(f"_{ending}")), key=len, default="")
