import pytest


@pytest.fixture(scope="session")
def document(client):
    """The contract as served. A test that changes it takes a copy."""
    return client.get("/openapi.json").json()
