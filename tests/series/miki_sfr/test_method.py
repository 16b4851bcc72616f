"""Miki Pulley's factors, bores and limits, against the catalog's tables."""

import pytest
from msgspec.structs import replace

from axisfit.catalog.couplings import Hub
from axisfit.series.miki_sfr.family import SFR
from axisfit.series.miki_sfr.hubs import bored
from axisfit.series.miki_sfr.method import FactorTables, misalignment

MILD = {"variation": "constant", "hours": 8, "starts": 60, "ambient_c": 20}


@pytest.fixture(scope="module")
def tables(catalog):
    return FactorTables(catalog.database)


@pytest.mark.parametrize(("variation", "k1"), [("constant", 1), ("small", 1.25), ("medium", 1.75), ("large", 2.25)])
def test_k1(tables, variation, k1):
    assert tables.service(**MILD | {"variation": variation}).factor == k1


@pytest.mark.parametrize(
    ("name", "edge", "on", "above"),
    [
        ("hours", 0, 1, 1),
        ("hours", 8, 1, 1.12),
        ("hours", 16, 1.12, 1.25),
        ("starts", 0, 1, 1),
        ("starts", 60, 1, 1.3),
        ("starts", 120, 1.3, 1.5),
        ("starts", 360, 1.5, None),
        ("ambient_c", -20.001, None, 1),
        ("ambient_c", -20, 1, 1),
        ("ambient_c", 30, 1, 1.1),
        ("ambient_c", 40, 1.1, 1.2),
        ("ambient_c", 50, 1.2, 1.4),
        ("ambient_c", 60, 1.4, 1.6),
        ("ambient_c", 70, 1.6, 1.8),
        ("ambient_c", 80, 1.8, None),
    ],
)
def test_an_edge_belongs_to_the_lower_band(tables, name, edge, on, above):
    services = [tables.service(**MILD | {name: value}) for value in (edge, edge + 0.002)]
    assert [None if service.doubt else service.factor for service in services] == [on, above]


@pytest.mark.parametrize(
    ("size", "shafts", "status", "shape", "torque_nm"),
    [
        ("030", (10, 10), "pass", "A", (5, 5)),
        ("030", (11, 10), "pass", "B", (5, 5)),
        ("030", (15, 16), "pass", "C", (5, 5)),
        ("030", (16, 16), "fail", None, (5, 5)),
        ("030", (14, 5), "pass", "B", (2.8, 2.8)),
        ("030", (5.5, 14), "unknown", "B", (2.8, 3.4)),
        ("030", (4, 14), "fail", None, (0, 2.8)),
        ("030", (14, None), "unknown", None, (2.8, 5)),
        ("030", (None, 17), "fail", None, (2.8, 5)),
        ("035", (6.35, 7), "pass", "C", (5, 5)),
        ("035", (10, 20), "fail", None, (10, 10)),
        ("040", (8, 24), "pass", "B", (9, 9)),
        ("040", (24, 24), "fail", None, (12, 12)),
        ("050", (9.525, 19), "pass", "A", (22, 22)),
    ],
)
def test_what_follows_from_the_bores(catalog, size, shafts, status, shape, torque_nm):
    coupling = bored(SFR, catalog.couplings[f"SFR-{size}SA1"], *map(Hub, shafts))
    assert (coupling.bore.status, coupling.shape, coupling.torque_nm) == (status, shape, torque_nm)
    assert (coupling.order_code is not None) == (status == "pass")


def test_an_option_that_is_not_listed_is_no_pass(catalog):
    part = catalog.couplings["SFR-025SA1"]
    for hub in (Hub(10, "k6"), Hub(14, "j6"), Hub(10, keyway="H9")):
        assert bored(SFR, part, hub, Hub(8)).bore.status == "unknown"
    assert bored(SFR, part, Hub(11, taper_adapter=True), Hub(8)).bore.status == "fail"


def test_a_users_part_has_no_code_and_no_inertia_that_it_does_not_list(catalog):
    part = catalog.couplings["SFR-030SA1"]
    coupling = bored(SFR, replace(part, model="OURS-1", shapes=part.shapes[:1]), Hub(10), Hub(14))
    assert (coupling.bore.status, coupling.order_code, coupling.inertia_kgm2) == ("pass", None, None)


@pytest.mark.parametrize(
    ("given", "status"),
    [
        ((0, 0, 0), "pass"),
        ((0.2, 0, 0), "pass"),
        ((0, 1.5, 0), "pass"),
        ((0, 0, 0.3), "pass"),
        ((0.1, 0.75, 0), "pass"),
        ((0.1, 0.75, 0.01), "unknown"),
        ((0.201, 0, 0), "fail"),
        ((0.01, 1.6, 0), "fail"),
        ((0.01, 0.1, 0.31), "fail"),
    ],
)
def test_misalignment(catalog, given, status):
    assert misalignment(given, bored(SFR, catalog.couplings["SFR-030SA1"], Hub(10), Hub(14))).status == status
