"""A company's own motor takes the place of a bundled one of the same name that no vendor's table lists.

So a folder of own parts keeps building when a release adds the motors that it holds.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import duckdb

from axisfit.catalog.motors import name_key

_UNLISTED = """
    SELECT model, coalesce(aliases, '') FROM motors
    WHERE model NOT IN (
        SELECT motor FROM motor_listings UNION SELECT motor FROM gearhead_fits
        UNION SELECT motor FROM made_to_fit UNION SELECT motor FROM actuator_fits
    )
"""


def make_way(connection: duckdb.DuckDBPyConnection, own_motors: Iterable[Mapping[str, Any]]) -> None:
    """Remove the unlisted motors that share a name with one of these rows, with their sources and errata."""
    keys = {name_key(name) for row in own_motors for name in [row["model"], *(row["aliases"] or "").split()]}
    for model, aliases in connection.execute(_UNLISTED).fetchall():
        if not keys.isdisjoint(map(name_key, [model, *aliases.split()])):
            connection.execute("DELETE FROM motor_sources WHERE motor = ?", [model])
            connection.execute("DELETE FROM motor_deratings WHERE motor = ?", [model])
            connection.execute("DELETE FROM motors WHERE model = ?", [model])
            connection.execute("DELETE FROM errata WHERE table_name = 'motors' AND models = ?", [model])
            connection.execute(
                "UPDATE errata SET models = array_to_string("
                "list_filter(string_split(models, ' '), lambda other: other <> $1), ' '"
                ") WHERE list_contains(string_split(models, ' '), $1)",
                [model],
            )
