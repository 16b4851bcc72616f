import pytest


@pytest.mark.parametrize("address", ["/docs/", "/sizing/docs", "/sizing/docs/"])
def test_try_it_out_works_with_a_final_slash_and_behind_a_path_prefix(user, address):
    def strip_prefix(route):
        """As a proxy would. The browser asks again itself after a redirect."""
        response = route.fetch(url=route.request.url.replace("/sizing/", "/", 1), max_redirects=0)
        if location := response.headers.get("location"):
            route.fulfill(content_type="text/html", body=f'<meta http-equiv="refresh" content="0; url={location}">')
        else:
            route.fulfill(response=response)

    user.page.route("**/sizing/**", strip_prefix)
    user.page.goto(user.url + address)
    user.page.get_by_text("Get the catalog's version and series").click()
    user.press("Try it out")
    with user.page.expect_response("**/v1/catalog") as response:
        user.press("Execute")
    assert (response.value.url, response.value.ok) == (f"{user.url}{address.partition('/docs')[0]}/v1/catalog", True)
