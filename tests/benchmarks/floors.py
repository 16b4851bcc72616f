"""The baselines: a bare route that decodes a small request and returns 2 KB."""

from msgspec import Struct


class Small(Struct):
    model: str
    torque_nm: float
    speed_rpm: float


ROWS = [
    {"id": f"check_{place}", "status": "pass", "demand": 365.103, "limit": 381.976, "source": "x" * 112}
    for place in range(10)
]


def litestar_app():
    from litestar import Litestar, get, post

    @post("/floor", status_code=200)
    async def floor(data: Small) -> dict:
        return {"model": data.model, "checks": ROWS}

    @get("/up")
    async def up() -> str:
        return "up"

    return Litestar([floor, up], openapi_config=None, logging_config=None)


def fastapi_app():
    from fastapi import FastAPI
    from pydantic import BaseModel

    class Body(BaseModel):
        model: str
        torque_nm: float
        speed_rpm: float

    app = FastAPI()

    @app.post("/floor")
    async def floor(data: Body) -> dict:
        return {"model": data.model, "checks": ROWS}

    @app.get("/up")
    async def up() -> str:
        return "up"

    return app
