"""The errata say what the tables hold."""

from fnmatch import filter as matching

import pytest

from axisfit.series import KINDS


def test_each_erratum_points_at_cells_that_hold_the_value_used(catalog):
    placed = [erratum for erratum in catalog.errata.values() if erratum.table and erratum.field]
    assert placed
    for erratum in placed:
        key = dict(pair.split("=") for pair in erratum.row.split(";")) if erratum.row else {}
        where = " AND ".join(f'"{column}" = ?' for column in key) or "true"
        sql = f'SELECT "{erratum.field}" FROM {erratum.table} WHERE {where}'
        cells = [cell for (cell,) in catalog.database.query(sql, list(key.values()))]
        assert cells, erratum.id
        for cell in cells:
            if erratum.kind == "lost":
                assert cell is None, erratum.id
            elif erratum.used is not None and isinstance(cell, float | int) and not isinstance(cell, bool):
                assert cell == pytest.approx(float(erratum.used)), erratum.id
            elif erratum.used is not None:
                assert str(cell).lower() == erratum.used.lower(), erratum.id


def test_each_erratum_names_models_that_exist(catalog):
    models = [model for kind in KINDS for model in catalog.parts(kind)]
    for erratum in catalog.errata.values():
        for pattern in erratum.models:
            assert matching(models, pattern), (erratum.id, pattern)
        assert erratum.models or not erratum.checks, erratum.id


def test_every_row_names_its_source(catalog):
    for table in catalog.database.tables():
        if table not in ("catalog_format", "replaced_parts", "part_records") and not table.endswith("_list"):
            assert catalog.database.query(f"SELECT count(*) FROM {table} WHERE source IS NULL") == [(0,)], table
