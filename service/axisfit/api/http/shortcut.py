"""Takes the busiest routes straight to their handlers.

A calculation's handler takes only the request and returns a ready answer. Litestar's routing, argument parsing and
response building add nothing to that, and take about as long as checking a named part does. The routes are still
registered with Litestar, which serves every request that is in any way unusual: another method, a trailing slash, or
one from a page of another origin.
"""

from typing import Any

from litestar import Litestar, Request
from litestar.routes import HTTPRoute
from litestar.types import ASGIApp, Receive, Send

from axisfit.api.http.headers import Call, header
from axisfit.api.http.problems import as_problem


def with_shortcuts(app: Litestar) -> ASGIApp:
    """The application, with a shortcut to each handler that has the option `shortcut=True`."""
    handlers = {
        (method, route.path): handler
        for route in app.routes
        if isinstance(route, HTTPRoute)
        for handler in route.route_handlers
        if handler.opt.get("shortcut")
        for method in handler.http_methods
    }

    async def dispatch(scope: Any, receive: Receive, send: Send) -> None:
        handler = handlers.get((scope["method"], scope["path"])) if scope["type"] == "http" else None
        if handler is None:
            return await app(scope, receive, send)
        scope["app"] = scope["litestar_app"] = app
        request: Call = Request(scope, receive, send)
        if app.cors_config is not None and header(request, b"origin"):
            return await app(scope, receive, send)
        scope["path_template"] = scope["path"]
        try:
            if handler.resolve_guards():
                await handler.authorize_connection(request)
            answer: ASGIApp = await handler.fn(request)
        except Exception as error:
            answer = as_problem(request, error).to_asgi_response(None, request)
        return await answer(scope, receive, send)

    return dispatch
