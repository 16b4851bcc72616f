"""What is committed follows from the tables."""

import duckdb
import pytest

from axisfit.catalog.build import build
from axisfit.catalog.database import Database, bundled_path
from axisfit.errors import CatalogError
from axisfit.series import ALL_SERIES, open_catalog
from tools.generate import generated

DEFINITIONS = """
    SELECT sql FROM duckdb_tables() WHERE database_name = 'parts'
    UNION ALL SELECT sql FROM duckdb_views() WHERE database_name = 'parts' AND NOT internal ORDER BY 1
"""


def test_the_committed_file_holds_what_the_tables_hold(tmp_path):
    build(tmp_path / "fresh.duckdb", ALL_SERIES)
    fresh, committed = Database(tmp_path / "fresh.duckdb"), Database(bundled_path())
    assert fresh.version == committed.version, "Run make generated."
    assert fresh.query(DEFINITIONS) == committed.query(DEFINITIONS), "Run make generated."


def test_the_generated_pages_are_up_to_date(catalog):
    for path, text in generated(catalog).items():
        assert path.read_text(encoding="utf-8") == text, f"{path.name} is behind. Run make generated."


def test_the_version_follows_the_rows(tmp_path, catalog):
    path = tmp_path / "changed.duckdb"
    path.write_bytes(bundled_path().read_bytes())
    with duckdb.connect(path) as connection:
        connection.execute("UPDATE connection_factors SET factor = 2 WHERE connection = 'cam'")
    assert Database(path).version != catalog.version


@pytest.mark.slow
def test_a_build_that_fails_leaves_the_old_file_and_nothing_else(tmp_path):
    def refuse(draft):
        raise CatalogError("refused")

    target = tmp_path / "catalog.duckdb"
    target.write_bytes(b"old")
    with pytest.raises(CatalogError, match="refused"):
        build(target, ALL_SERIES, verify=refuse)
    assert [(path, path.read_bytes()) for path in tmp_path.iterdir()] == [(target, b"old")]


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: b"",
        lambda whole: b"model,ratio\n",
        lambda whole: whole[: len(whole) // 2],
        lambda whole: whole[:100_000] + bytes(300_000) + whole[400_000:],
    ],
)
def test_a_damaged_file_is_refused(tmp_path, damage):
    path = tmp_path / "damaged.duckdb"
    path.write_bytes(damage(bundled_path().read_bytes()))
    with pytest.raises(CatalogError, match="damaged"):
        open_catalog(path)
