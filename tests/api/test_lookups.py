import pytest

from axisfit.series import explain
from axisfit.sizing.matching import actuators_for, gearheads_for

KINDS = ["gearheads", "actuators", "couplings", "motors"]


def items(client, path, **params):
    return client.get(path, params={"limit": 1000} | params).raise_for_status().json()["items"]


def models(client, path, **params):
    return [item["model"] for item in items(client, path, **params)]


def test_the_catalog_names_its_series_and_counts(client):
    info = client.get("/v1/catalog").json()
    counts = {series["id"]: series["count"] for series in info["series"]}
    assert counts.items() >= {"sumitomo-da": 30, "sumitomo-ib-p1": 21, "miki-sfr": 6}.items()
    assert all(info["counts"][kind] == len(items(client, f"/v1/{kind}")) for kind in KINDS)


@pytest.mark.parametrize(
    ("path", "params"),
    [
        ("/v1/gearheads", {"sort": "-ratio"}),
        ("/v1/actuators", {"grade": "p"}),
        ("/v1/motors", {"sort": "peak_torque_nm"}),
        ("/v1/motors/HG-KR23/actuators", {}),
        ("/v1/errata", {"kind": "lost"}),
    ],
)
def test_pages_add_up_to_the_whole_list(client, path, params):
    found, cursor = [], {}
    while cursor is not None:
        page = client.get(path, params=params | cursor | {"limit": 23}).raise_for_status().json()
        found += page["items"]
        cursor = page["next_cursor"] and {"cursor": page["next_cursor"]}
    assert len(found) > 23
    assert found == items(client, path, **params)


def test_a_cursor_belongs_to_its_list_and_its_catalog(client):
    cursor = client.get("/v1/gearheads?limit=1").json()["next_cursor"]
    assert client.get("/v1/gearheads", params={"cursor": cursor, "sort": "ratio"}).status_code == 400
    assert client.get("/v1/gearheads", params={"cursor": "1-00000000-00000000"}).status_code == 409


def test_filters_include_their_bounds(client):
    found = models(client, "/v1/gearheads", series="Sumitomo-DA", min_ratio=89, max_ratio=89, min_peak_torque_nm=3062)
    assert found == ["DA45-89", "DA50-89"]
    assert models(client, "/v1/couplings", series="miki-sfr", min_bore_mm=24, sort="-size") == [
        "SFR-050SA1",
        "SFR-040SA1",
    ]
    assert len(models(client, "/v1/gearheads", series="sumitomo-da,sumitomo-ib-p1", max_backlash_arcmin=3)) == 51


def test_unknown_figures_sort_last_either_way(client):
    for sort, reverse in (("peak_torque_nm", False), ("-peak_torque_nm", True)):
        torques = [item["peak_torque_nm"] for item in items(client, "/v1/motors", sort=sort)]
        known = sorted((each for each in torques if each is not None), reverse=reverse)
        assert torques == known + [None] * (len(torques) - len(known))


def test_search_text_stays_text(client):
    assert models(client, "/v1/gearheads", q="ｄａ１０") == ["DA10-41", "DA10-59", "DA10-89"]
    assert "αiS4/5000" in models(client, "/v1/motors", q="ais4/")
    for text in ("%", "_", "' OR '1'='1", "\x00"):
        assert models(client, "/v1/gearheads", q=text) == []


@pytest.mark.parametrize(
    "query",
    [
        "limit=0",
        "limit=1001",
        "limit=x",
        "limit=1&limit=2",
        "min_ratio=nan",
        "min_ratio=null",
        "sort=price",
        "cursor=x",
        "series=acme",
        "ratios=5",
        "q=%ff",
    ],
)
def test_a_bad_query_is_a_400(client, query):
    response = client.get(f"/v1/gearheads?{query}")
    assert (response.status_code, response.headers["content-type"]) == (400, "application/problem+json")


@pytest.mark.parametrize(
    ("path", "model"),
    [
        ("gearheads/da25-119", "DA25-119"),
        ("gearheads/ANFX-P120F-7ZLD-15", "P120-15"),
        ("actuators/SG3310A-500H-A0NN-NN", "SG3310A-500H"),
        ("couplings/ＳＦＲ－０３０ＳＡ１", "SFR-030SA1"),
        ("motors/hg-kr43b", "HG-KR43"),
        ("motors/αiS4/5000", "αiS4/5000"),
        ("motors/αiS4%2F5000", "αiS4/5000"),
    ],
)
def test_a_part_is_found_as_people_type_it(client, path, model):
    part = client.get(f"/v1/{path}").raise_for_status().json()
    assert part["model"] == model
    assert part["sources"]


def test_a_part_shows_its_corrections(client):
    assert any(
        each["printed"] == "7760" and each["used"] == "760"
        for each in client.get("/v1/gearheads/P110-21").json()["errata"]
    )


def test_an_unknown_part_is_a_404_with_the_nearest_names(client):
    response = client.get("/v1/gearheads/DA25-120")
    assert response.status_code == 404
    assert "DA25-119" in response.json()["errors"][0]["suggestions"]


@pytest.mark.parametrize("path", ["/v1/catalog", "/v1/gearheads", "/v1/couplings/SFR-030SA1", "/v1/errata"])
def test_an_etag_spares_the_body(client, path):
    tag = client.get(path).headers["etag"]
    for known in (tag, f"W/{tag}", f'"other", {tag}'):
        response = client.get(path, headers={"if-none-match": known})
        assert (response.status_code, response.content) == (304, b"")
    assert client.get(path, headers={"if-none-match": '"other"'}).status_code == 200


def test_a_motors_gearheads_are_those_of_sumitomos_table(client):
    found = {
        item["model"]: item
        for item in items(client, "/v1/motors/αiS2/5000/gearheads")
        if item["series"] == "sumitomo-da"
    }
    assert set(found) == {"DA10-41", "DA10-59", "DA15-59", "DA15-89"}
    assert (found["DA10-59"]["order_code"], found["DA10-59"]["max_output_torque_nm"]) == ("F4CF-DA10-2J-59", 300)


@pytest.mark.slow
def test_every_code_offered_for_any_motor_can_be_ordered(catalog):
    codes = {}
    for motor in catalog.motors.values():
        matches = gearheads_for(motor, catalog.gearheads.values(), catalog.fits)
        for match in matches + actuators_for(motor, catalog.actuators.values(), catalog.fits):
            codes[match.order_code] = match.model
    del codes[None]  # Apex prints no codes, and Bonfiglioli's TQ needs the duty.
    assert len(codes) > 1000
    for code, model in codes.items():
        explained = explain(catalog, code)
        assert (explained.valid, explained.model) == (True, model), code


def test_an_order_code_that_cannot_be_ordered_says_what_is_allowed(client):
    code = client.get("/v1/order-codes/F4CF-DA40-7Z-59").json()
    assert (code["valid"], code["model"]) == (False, "DA40-59")
    assert "1T" in code["problems"][0]["allowed"]
    assert client.get("/v1/order-codes/nonsense").json()["valid"] is False


def test_errata_are_found_by_the_ids_that_a_result_cites(client):
    request = {
        "models": ["DA35-119"],
        "load": {"type": "segments", "segments": [{"duration_s": 1, "speed_rpm": 1, "torque_nm": 1}]},
    }
    cited = client.post("/v1/gearhead-sizing", json=request).json()["candidates"][0]["errata"]
    assert cited
    assert {each["id"] for each in items(client, "/v1/errata", id=",".join(cited), model="da35-119")} == set(cited)


def test_errata_are_found_by_an_order_code_and_an_unknown_name_is_refused(client):
    assert items(client, "/v1/errata", model="F4CF-DA25-0V-119") == items(client, "/v1/errata", model="DA25-119") != []
    assert {each["series"] for each in items(client, "/v1/errata", series="kuroda-sg,miki-sfr")} == {
        "kuroda-sg",
        "miki-sfr",
    }
    assert client.get("/v1/errata?model=SG3310A-500X").status_code == 404
    assert client.get("/v1/errata?series=kuroda").json()["errors"][0]["suggestions"][0] == "kuroda-sg"


@pytest.mark.parametrize(
    ("path", "params", "model"),
    [
        ("/v1/motors", {"q": "HG-KR43B"}, "HG-KR43"),
        ("/v1/motors", {"q": "SGM7A-04AFA21"}, "SGM7A-04A"),
        ("/v1/motors", {"maker": "mitsubishi"}, "HG-KR43"),
        ("/v1/gearheads", {"q": "F4CF-DA25-0V-119"}, "DA25-119"),
        ("/v1/gearheads", {"q": "SA32S35 750W"}, "SA32S35-750W"),
    ],
)
def test_a_list_takes_names_as_people_type_them(client, path, params, model):
    assert model in [each["model"] for each in items(client, path, **params)]


@pytest.mark.parametrize("kind", ["gearheads", "actuators", "couplings"])
def test_a_series_with_no_part_in_this_catalog_is_an_empty_page(client, kind):
    assert client.get(f"/v1/{kind}", params={"series": "custom"}).json()["items"] == []
