"""The route handlers, a file for each feature. The contract lists them in this order."""

from litestar import Router

from axisfit.api.routes import batch, calculations, health, pages, parts, references

ROUTES = Router("/", route_handlers=[each.router for each in (calculations, batch, parts, references, health, pages)])
