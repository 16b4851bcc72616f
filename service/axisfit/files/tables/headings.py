"""Which field a heading names, and in which unit."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import Literal, NamedTuple
from unicodedata import normalize

from axisfit.errors import nearest
from axisfit.files.tables.fields import Field, column_key, split_path
from axisfit.files.tables.units import NameAndUnit, Unit, field_unit, heading_units, split_field, split_heading

_SHARE = Unit("", "share", 1)

_REMARKS = re.compile(
    r"\b(?:remarks?|notes?|comments?|memo|description|remarques?|commentaires?|observaciones|notas?)\b"
    "|bemerkung|anmerkung|kommentar|notiz|備考|メモ|コメント|注記|摘要|备注|備註|说明|說明|비고|메모"
)
_PAPERWORK = re.compile(
    r"(?:\b(?:customer|client|project|job|order|quote|drawing|dwg|rev|revision|date|author|owner|engineer|station"
    r"|cell|line|site|plant|machine|axis|case|item|tag|ref|reference|qty|quantity|price|cost|supplier|status|checked"
    r"|approved|name|number|no|nr|id|by|kunde|projekt|datum|zeichnung|achse|pos)\b ?)+"
    "|番号|日付|担当者?|図番|客先|案件|数量|序号|编号|日期|客户|项目|图号|번호|날짜"
)


class Match(NamedTuple):
    """The fields that a heading may name, and the `unit` that it writes after the name.

    For the field `payload_kg`, the heading `Payload kg` is `whole`, as it includes the field's own unit, and `Payload
    [lb]` is not. Only the field's name itself is `exact`.
    """

    names: tuple[str, ...]
    unit: str = ""
    whole: bool = True
    exact: bool = False


def unit_of(name: str) -> Unit | None:
    """The unit of a field, which `offset_mm.x` has from its parent. An efficiency or a factor is a share of 1."""
    steps = [step for step in split_path(name) if isinstance(step, str)]
    if steps[-1].endswith(("efficiency", "friction", "factor", "share", "utilization")):
        return _SHARE
    return next(filter(None, map(field_unit, reversed(steps))), None)


def is_prose(heading: str) -> bool:
    """Whether a column is for remarks in words, as `Notes` is and `Order no.` is not."""
    return _REMARKS.search(" ".join(_words(heading))) is not None


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", normalize("NFKC", text[:300]).casefold())


def _stem(name: str) -> str:
    return ".".join(split_field(step).name for step in name.split("."))


class Vocabulary:
    """The fields that a table's columns may fill, by their paths. A list's index is written 0.

    `unknown` is the sentence for a heading that names none of them. With `missing`, such as "The table also needs",
    a header must have a column for each required field.
    """

    def __init__(self, fields: Mapping[str, Field], unknown: str, missing: str | None = None) -> None:
        self.fields = fields
        self.unknown, self.missing = unknown, missing
        self._whole: dict[tuple[str, ...], list[str]] = {}
        self._stems: dict[tuple[str, ...], list[str]] = {}
        for name, field in fields.items():
            self._whole.setdefault(tuple(_words(name)), []).append(name)
            if field.numeric and _stem(name) != name:
                self._stems.setdefault(tuple(_words(_stem(name))), []).append(name)
        self._known_words = {word for name in fields for word in _words(_stem(name)) if len(word) > 2}
        self._first_words = {words[0] for words in self._whole}
        self.choices = {word for field in fields.values() for word in field.choices}
        self.classify_unknown = lru_cache(maxsize=256)(self._classify_unknown)
        self._match = lru_cache(maxsize=4096)(self._matched)

    def field(self, name: str) -> Field | None:
        return self.fields.get(".".join("0" if isinstance(step, int) else step for step in split_path(name)))

    def match(self, heading: str) -> Match | None:
        """What a heading names. Spaces may stand for the dots of a path, and any unit for the field's own."""
        return self._match(heading[:300])

    def _matched(self, heading: str) -> Match | None:
        if next(iter(_words(heading)), "") not in self._first_words or column_key(heading).startswith("#"):
            return None
        if self.field(key := column_key(heading)):
            return Match((".".join(map(str, split_path(key))),), exact=True)
        for name, unit in (split_heading(heading), *heading_units(heading), NameAndUnit(heading, "")):
            words = _words(name)
            indexes = [word for word in words if word.isascii() and word.isdigit() and len(word) < 7]
            pattern = tuple("0" if word in indexes else word for word in words)
            for known in (self._whole, self._stems):
                # A sign such as % or ″ is no word, and must not be lost.
                if pattern in known and not re.search(r"[^\w\s.:*\[\]-]", normalize("NFKC", name)):
                    names = tuple(_indexed(each, indexes) for each in known[pattern])
                    return Match(names, unit, known is self._whole)
        return None

    def nearest(self, heading: str) -> list[str]:
        """The paths most like a heading: those that it starts or ends, or else those spelt like it."""
        key = column_key(heading)
        stem = column_key(next(heading_units(heading), split_heading(heading)).name)
        around = [
            path
            for path in self.fields
            if path.startswith(f"{key}.") or path.endswith(f".{key}") or f".{_stem(path)}".endswith(f".{stem}")
        ]
        return around[:3] or nearest(key, self.fields)

    def _classify_unknown(self, heading: str) -> Literal["remarks", "near", "other"]:
        """Whether a heading that names no field is one of `remarks`, is `near` a field's name, or is neither."""
        words = _words(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading))
        has_unit = next(heading_units(heading), None) is not None
        if not has_unit and (_REMARKS.search(" ".join(words)) or _PAPERWORK.fullmatch(" ".join(words))):
            return "remarks"
        near = any(
            get_close_matches(word, self._known_words, 1, 0.8)
            or any(len(known) > 4 and known in word for known in self._known_words)
            for word in words
        )
        return "near" if near or has_unit else "other"


def _indexed(path: str, indexes: list[str]) -> str:
    left = iter(indexes)
    return ".".join(str(int(next(left))) if step == "0" else step for step in path.split("."))
