"""Names as people type them."""

from unicodedata import normalize

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—―−ー", "-"))


def fold(name: str) -> str:
    """A name in the form that look-ups compare: upper case, half-width, plain hyphens, no spaces.

    >>> fold(" ｄａ２５ー119 ")
    'DA25-119'
    """
    if not name.isascii():
        name = normalize("NFKC", name).translate(_DASHES)
    return "".join(name.upper().split())
