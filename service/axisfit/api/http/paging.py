"""Pages and their cursors."""

import hashlib
from collections.abc import Sequence
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct, defstruct

from axisfit.errors import InputError, MalformedError


class StaleCursorError(InputError):
    """A cursor from another catalog."""

    status = 409


class Paged(Struct, frozen=True, kw_only=True):
    limit: Annotated[int, Meta(ge=1, le=1000, description="How many items a page holds.")] = 100
    cursor: Annotated[
        Annotated[str, Meta(pattern="^[0-9]{1,9}-[0-9a-f]{8}-[0-9a-f]{8}$")] | None,
        Meta(description="The `next_cursor` of the page before, with the same filters and sort."),
    ] = None


def page_type(name: str, item: type, custom: type | None = None) -> type[Struct]:
    """The type of a page, for the contract. `custom` is the record of a part from a flat list."""
    doc = "One page. `next_cursor` is null on the last."
    fields: list[Any] = [("items", list[item]), ("next_cursor", str | None)]  # type: ignore[valid-type]
    if custom is not None:
        doc += " Its parts from a flat list of own parts, which may lack any figure, are in `custom_items`."
        fields.append(("custom_items", list[custom], []))  # type: ignore[valid-type]
    return defstruct(name, fields, namespace={"__doc__": doc})


class Pager:
    """Cuts a list into pages.

    A cursor holds an offset, and a fingerprint of the catalog and the query. It is refused with any other, so no item
    is ever skipped or repeated.
    """

    def __init__(self, catalog_version: str, path: str, query: Paged) -> None:
        filters = msgspec.json.encode([path, msgspec.structs.replace(query, limit=1, cursor=None)])
        self._fingerprint = f"{catalog_version[:8]}-{hashlib.sha256(filters).hexdigest()[:8]}"
        self.limit, self.offset = query.limit, 0
        if query.cursor is not None:
            offset, _, fingerprint = query.cursor.partition("-")
            if fingerprint[:8] != self._fingerprint[:8]:
                raise StaleCursorError("/cursor", "This cursor is from another catalog version. Start again.")
            if fingerprint != self._fingerprint:
                raise MalformedError("/cursor", "This cursor belongs to another list, filter or sort.")
            self.offset = int(offset)

    def page(self, rest: Sequence[Any]) -> dict[str, Any]:
        """`rest` holds the items from the offset on: more than `limit` of them, if there are more."""
        more = len(rest) > self.limit
        return {
            "items": rest[: self.limit],
            "next_cursor": f"{self.offset + self.limit}-{self._fingerprint}" if more else None,
        }
