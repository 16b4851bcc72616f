"""The life of ball bearings and ball screws."""

_NEGLIGIBLE = 1e-30


def life_factor(rating_n: float, load_n: float) -> float | None:
    """(C / P)³: the life in units of the rated life (ISO 281). None where there is no load.

    >>> life_factor(2000, 1000)
    8.0
    """
    return (rating_n / load_n) ** 3 if load_n > rating_n * _NEGLIGIBLE else None


def life_h(rating_n: float, load_n: float, speed_rpm: float) -> float | None:
    """L10h = 10⁶ / (60·n) · (C / P)³. None where there is no load or no motion.

    >>> round(life_h(2000, 1000, 100))
    1333
    """
    factor = life_factor(rating_n, load_n)
    return None if factor is None or speed_rpm < _NEGLIGIBLE else 1e6 / (60 * speed_rpm) * factor


def shortest(first: float | None, second: float | None) -> float | None:
    """The shorter of two lives, where None has no bound."""
    if first is None or second is None:
        return second if first is None else first
    return first if first < second else second


def deep_groove_load_n(radial_n: float, axial_n: float) -> float:
    """The most that ISO 281 gives as a deep-groove bearing's equivalent load: X = 0.56 and its top Y, 2.3."""
    return max(radial_n, 0.56 * radial_n + 2.3 * axial_n)
