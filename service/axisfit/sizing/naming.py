"""Turns the names in a request into parts."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Generic, TypeVar

from msgspec.structs import replace

from axisfit.catalog.names import fold
from axisfit.catalog.order_code import Options
from axisfit.catalog.parts import Part
from axisfit.catalog.store import Catalog
from axisfit.errors import InputError, nearest, quoted
from axisfit.series import explain
from axisfit.sizing.calculation import Selection

NO_OPTIONS = Options()

P = TypeVar("P", bound=Part)


class Names(Generic[P]):
    """The parts of one kind, by model id, whole order code, or a name in the field `alias` that only one part has."""

    def __init__(self, catalog: Catalog, kind: str, parts: Mapping[str, P], alias: str | None = None) -> None:
        self._catalog = catalog
        self._kind = kind
        self._parts = parts
        aliases = [(fold(name), part) for part in parts.values() for name in _aliases(part, alias)] if alias else []
        holders = Counter(name for name, _ in aliases)
        self._folded = {name: part for name, part in aliases if name and holders[name] == 1}
        self._folded |= {fold(model): part for model, part in parts.items()}
        self._series = {part.series for part in parts.values()}

    def find(self, name: str, pointer: str, error: type[InputError] = InputError) -> tuple[P, Options]:
        """The part, and the options that its order code fixes."""
        part = self._parts.get(name) or self._folded.get(fold(name))
        if part is not None:
            return part, NO_OPTIONS
        code = explain(self._catalog, name)
        if code.valid and code.model is not None and code.model in self._parts:
            return self._parts[code.model], replace(code.options, code=code.code)
        detail = f"No {self._kind} is called {quoted(name)}."
        if code.series in self._series:
            wrong = [problem for problem in code.problems if problem.text]
            detail = " ".join([detail, *(problem.detail for problem in wrong or code.problems)])
        raise error(pointer, detail, nearest(code.model or fold(name), self._parts))

    def named(self, request: Selection) -> list[tuple[P, Options]] | None:
        """The parts that the request names, or None if it asks for a search."""
        if request.models is None:
            return None
        found = [self.find(name, f"/models/{place}") for place, name in enumerate(request.models)]
        if request.series is not None:
            series = self.series(request.series)
            for place, (part, _) in enumerate(found):
                if part.series not in series:
                    raise InputError(f"/models/{place}", f"{part.model} is not in `series`. Leave one of them out.")
        return found

    def series(self, names: Sequence[str] | str) -> set[str]:
        """The series ids that these names stand for."""
        names, pointer = ([names], "/series") if isinstance(names, str) else (names, "/series/{}")
        return chosen(names, self._series, pointer, f"{self._kind} series")


def called(names: Iterable[str], known: Iterable[str]) -> set[str]:
    """The known names that these stand for, in any case. The first word of a name will do: Mitsubishi."""
    folded = set(map(fold, names))
    return {each for each in known if each.strip() and not folded.isdisjoint((fold(each), fold(each.split()[0])))}


def chosen(
    names: Sequence[str] | None, known: set[str], pointer: str, noun: str, error: type[InputError] = InputError
) -> set[str]:
    """The known names that these stand for, as in `called`. An unknown name is refused, and no list means all.

    A `{}` in `pointer` is replaced by the name's index in the list.
    """
    for place, name in enumerate(names or ()):
        if not called([name], known):
            options = sorted(filter(None, known))
            detail = f"No {noun} is called {quoted(name)}."
            raise error(pointer.format(place), detail, nearest(name, options) or options[:20])
    return known if names is None else called(names, known)


def _aliases(part: object, field: str) -> tuple[str, ...]:
    """The names in a part's alias field, which may hold one name, several or none."""
    names: str | tuple[str, ...] | None = getattr(part, field)
    return (names,) if isinstance(names, str) else names or ()
