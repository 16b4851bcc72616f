"""What breaks a client between two OpenAPI documents.

A request may come to accept more, and a response may gain fields. Nothing may be removed or renamed.
"""

from collections.abc import Iterator
from math import inf
from typing import Any

Json = dict[str, Any]

_FLOORS = ("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties")
_CEILINGS = ("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties")
_OTHER_RULES = ("pattern", "format", "multipleOf", "uniqueItems", "not", "allOf", "if", "dependentRequired")


def breaks(old: Json, new: Json) -> list[str]:
    """One line for each breaking change."""
    return list(dict.fromkeys(_Comparison(old, new).document()))


class _Comparison:
    def __init__(self, old: Json, new: Json) -> None:
        self.old, self.new = old, new
        self.seen: set[tuple[str, bool]] = set()

    def document(self) -> Iterator[str]:
        # A generated client has a class for each schema, and a header for each security scheme.
        for kind in ("schemas", "securitySchemes"):
            yield from _gone(kind, self.old["components"][kind], self.new["components"][kind])
        for path, methods in self.old["paths"].items():
            for method, old in methods.items():
                place, new = f"{method.upper()} {path}", self.new["paths"].get(path, {}).get(method)
                if new is None:
                    yield f"{place} is gone"
                else:
                    yield from self.operation(place, old, new)

    def operation(self, place: str, old: Json, new: Json) -> Iterator[str]:
        for key in ("operationId", "tags"):
            if old[key] != new[key]:
                yield f"{place}: {key} changed"
        ways = new.get("security", self.new["security"]) or [{}]
        for way in old.get("security", self.old["security"]) or [{}]:
            if way not in ways and {} not in ways:
                yield f"{place}: {', '.join(way) or 'no key'} is no longer enough"

        before, after = ({f"{p['in']} {p['name']}": p for p in each.get("parameters", ())} for each in (old, new))
        yield from _gone(place, before, after)
        for name, parameter in after.items():
            if parameter.get("required") and not before.get(name, {}).get("required"):
                yield f"{place}: {name} is now required"
            if name in before:
                yield from self.schema(f"{place} {name}", before[name]["schema"], parameter["schema"], True)

        old_body, new_body = old.get("requestBody", {}), new.get("requestBody", {})
        if new_body.get("required") and not old_body.get("required"):
            yield f"{place}: a body is now required"
        yield from self.contents(f"{place} request", old_body, new_body, True)
        yield from _gone(place, old["responses"], new["responses"])
        for status in sorted(old["responses"].keys() & new["responses"].keys()):
            was, now = old["responses"][status], new["responses"][status]
            yield from _gone(f"{place} {status}", was.get("headers", {}), now.get("headers", {}))
            yield from self.contents(f"{place} {status}", was, now, False)

    def contents(self, place: str, old: Json, new: Json, request: bool) -> Iterator[str]:
        before, after = old.get("content", {}), new.get("content", {})
        yield from _gone(place, before, after)
        for media_type in sorted(before.keys() & after.keys()):
            yield from self.schema(place, before[media_type]["schema"], after[media_type]["schema"], request)

    def schema(self, place: str, old: Json, new: Json, request: bool) -> Iterator[str]:
        if request and "default" in old and old["default"] != new.get("default"):
            yield f"{place}: the default changed"
        before, after = dict(_choices(self.old, old)), dict(_choices(self.new, new))
        if request and "integer" not in after and "number" in after:
            after["integer"] = after["number"]
        for name, was in before.items():
            if name in after:
                yield from self.choice(place, name, was, after[name], request)
            elif request or name != "null":
                yield f"{place}: {name} is gone"
        if not request:
            # A union of records may gain one, as when a series is added.
            records = sum(choice.get("type") == "object" for choice in before.values()) > 1
            for name in sorted(after.keys() - before.keys()):
                if not (records and after[name].get("type") == "object"):
                    yield f"{place}: may now be {name}"

    def choice(self, place: str, name: str, old: Json, new: Json, request: bool) -> Iterator[str]:
        if name in self.old["components"]["schemas"]:
            if (name, request) in self.seen:
                return
            self.seen.add((name, request))
            place = name
        old, new = _without_bases(self.old, old), _without_bases(self.new, new)
        yield from _narrowed(place, old, new) if request else _loosened(place, old, new)
        before, after = old.get("properties", {}), new.get("properties", {})
        yield from _gone(place, before, after)
        for field in sorted(before.keys() & after.keys()):
            yield from self.schema(f"{place}.{field}", before[field], after[field], request)
        for key in ("items", "additionalProperties"):
            if isinstance(old.get(key), dict) and old[key]:
                yield from self.schema(f"{place}[]", old[key], new.get(key) or {}, request)
        was, now = old.get("prefixItems", ()), new.get("prefixItems", ())
        if len(was) != len(now):
            yield f"{place}: its length changed"
        for index, pair in enumerate(zip(was, now, strict=False)):
            yield from self.schema(f"{place}[{index}]", pair[0], pair[1], request)


def _choices(document: Json, schema: Json) -> Iterator[tuple[str, Json]]:
    """Each thing that a value may be, by the name of its schema or else of its type."""
    # Beside `anyOf`, `oneOf` has only a wider type for C#.
    members = schema.get("anyOf") or schema.get("oneOf")
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        yield name, document["components"]["schemas"][name]
    elif members and "type" not in schema:
        shared = {key: value for key, value in schema.items() if key not in ("anyOf", "oneOf")}
        for member in members:
            yield from _choices(document, shared | member)
    else:
        kinds = schema.get("type") or _type_of(schema.get("enum", ()))
        for kind in [kinds] if isinstance(kinds, str) else kinds:
            yield kind, schema


def _without_bases(document: Json, schema: Json) -> Json:
    """A base that says no more than the record itself, such as `AnyLoad`, narrows nothing."""

    def says_more(base: Json) -> bool:
        own = schema.get("properties", {})
        return any(
            not field.items() <= own.get(name, {}).items() for name, field in base.get("properties", {}).items()
        ) or any(schema.get(key) != base[key] for key in base.keys() - {"title", "description", "properties"})

    bases = [base for member in schema.get("allOf", ()) for _, base in _choices(document, member) if says_more(base)]
    return {key: value for key, value in schema.items() if key != "allOf"} | ({"allOf": bases} if bases else {})


def _type_of(values: list[Any]) -> list[str]:
    names = {str: "string", int: "integer", float: "number", bool: "boolean", type(None): "null"}
    return sorted({names[type(value)] for value in values}) or ["anything"]


def _gone(place: str, old: Any, new: Any) -> Iterator[str]:
    return (f"{place}: {name} is gone" for name in old if name not in new)


def _narrowed(place: str, old: Json, new: Json) -> Iterator[str]:
    for key in _FLOORS:
        if new.get(key, -inf) > old.get(key, -inf):
            yield f"{place}: {key} rose to {new[key]}"
    for key in _CEILINGS:
        if new.get(key, inf) < old.get(key, inf):
            yield f"{place}: {key} fell to {new[key]}"
    for key in (*_OTHER_RULES, "anyOf" if "type" in new else "", "oneOf" if "type" in new else ""):
        if key in new and new[key] != old.get(key):
            yield f"{place}: {key} is new or changed"
    if "enum" in new:
        yield from _gone(place, old.get("enum", ["any other value"]), new["enum"])
    if new.get("additionalProperties") is False and old.get("additionalProperties") is not False:
        yield f"{place}: unknown fields are now refused"
    for name in new.get("required", ()):
        if name not in old.get("required", ()):
            yield f"{place}: {name} is now required"


def _loosened(place: str, old: Json, new: Json) -> Iterator[str]:
    """A client that switches on a verdict has no branch for a new one."""
    if "enum" in old:
        yield from _gone(place, old["enum"], new.get("enum", old["enum"]))
        for value in new.get("enum", ["any other value"]):
            if value not in old["enum"]:
                yield f"{place}: may now be {value}"
    for name in old.get("required", ()):
        if name in new.get("properties", {}) and name not in new.get("required", ()):
            yield f"{place}: {name} may now be missing"
