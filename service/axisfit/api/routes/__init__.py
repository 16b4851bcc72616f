"""The route handlers, a file for each feature. The contract lists them in this order."""

from axisfit.api.routes import batch, calculations, health, pages, parts, references

ROUTERS = [each.router for each in (calculations, batch, parts, references, health, pages)]
