"""The OpenAPI 3.1 contract, made from the route handlers and their msgspec types."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import msgspec
from litestar import Router
from litestar.handlers import HTTPRouteHandler
from litestar.routes import HTTPRoute

from axisfit.api.enum_names import name_enums
from axisfit.api.operation import PROBLEM, Content, Operation
from axisfit.api.spelling import REF, Schema, respell, unlist_nullable_enums
from axisfit.sizing.problem import Problem
from axisfit.version import VERSION

_ERRORS = {
    400: "The body is not JSON, or the query is bad.",
    401: "The service asks for an API key, and none or a wrong one was sent.",
    404: "No such resource. The nearest known names come with it.",
    409: "The cursor is from another catalog version.",
    413: "The request is past a limit of size or of time.",
    415: "The body has a Content-Encoding. Send it as it is.",
    422: "The request was read but cannot be used. A part that is too small is no error.",
    503: "The service cannot take this now. Try again.",
}
_PATH_PARAMETERS = {
    "model": "The model, in any letter case. Percent-encode it, a slash too.",
    "code": "A whole order code of any series.",
}
_DESCRIPTION = (
    "Sizes whole servo axes across makers, and shows its working. From a machine and its move, it chooses rails, ball "
    "screws and their supports, actuators, gearheads, couplings, motors, amplifiers and braking resistors. A field's "
    "name ends in its unit. A check whose limit is missing is `unknown`, never `pass`. Responses may gain fields."
)


@lru_cache(maxsize=1)
def contract_json(app: Router) -> bytes:
    routes = (route for route in app.routes if isinstance(route, HTTPRoute) and "{rest" not in route.path)
    handlers = [
        (route.path_format, each) for route in routes for each in route.route_handlers if "contract" in each.opt
    ]
    contract = _contract(handlers)
    name_enums(contract)
    unlist_nullable_enums(contract["components"]["schemas"])
    return msgspec.json.format(msgspec.json.encode(contract), indent=1) + b"\n"


def _contract(handlers: list[tuple[str, HTTPRouteHandler]]) -> Schema:
    described: list[Operation] = [handler.opt["contract"] for _, handler in handlers]
    types: dict[Any, None] = {Problem: None}
    for operation in described:
        for content in (*operation.request.values(), *operation.response.values()):
            members = content.type.values() if isinstance(content.type, Mapping) else (content.type,)
            types.update(dict.fromkeys(member for member in members if member is not None))
    schemas, components = msgspec.json.schema_components(types, ref_template=REF)
    by_type = dict(zip(types, schemas, strict=True))
    request_names = _request_names(described)
    for name in request_names:
        _describe_fields(components[name], components)
    for name, record in list(components.items()):
        _tidy(name, record, request_names)
        respell(record, name, components)
    paths: dict[str, Schema] = {}
    for path, handler in handlers:
        for method in handler.http_methods:
            paths.setdefault(path, {})[method.lower()] = _operation(handler, by_type, components)
    return {
        "openapi": "3.1.0",
        "info": {"title": "axisfit", "version": VERSION, "description": _DESCRIPTION},
        "tags": [{"name": tag} for tag in dict.fromkeys(tag for _, each in handlers for tag in each.resolve_tags())],
        "security": [{}, {"ApiKey": []}, {"Bearer": []}],
        "paths": paths,
        "components": {
            "schemas": dict(sorted(components.items())),
            "securitySchemes": {
                "ApiKey": {"type": "apiKey", "in": "header", "name": "X-API-Key", "description": "If keys are set."},
                "Bearer": {"type": "http", "scheme": "bearer", "description": "The same key, as a bearer token."},
            },
        },
    }


def _request_names(operations: list[Operation]) -> set[str]:
    types = [content.type for each in operations for content in each.request.values() if content.type is not None]
    return set(msgspec.json.schema_components(types)[1])


def _describe_fields(schema: Schema, components: Mapping[str, Schema]) -> None:
    """Give a field without a description that of its type, since an editor shows only the field's own."""
    for name, field in schema["properties"].items():
        inner = field.get("anyOf", [field])[0]
        if "$ref" in inner:
            inner = components[inner["$ref"].rpartition("/")[2]]
        if name == "type" and len(field.get("enum", ())) == 1:
            inner = schema
        if "description" in inner:
            field.setdefault("description", inner["description"].partition("\n\n")[0].replace("\n", " "))


def _tidy(name: str, schema: Schema, request_names: set[str]) -> None:
    """Unwrap the description's lines. Allow unknown fields in a response's schema, since a response may gain some."""
    if name not in request_names:
        schema.pop("additionalProperties", None)
        for field in schema.get("properties", {}).values():
            if field.get("type") == "number":
                # An answer gives the figure anyway, and openapi-generator's C# does not compile with a default for it.
                field.pop("default", None)
    if "description" in schema:
        schema["description"] = re.sub(r"(?<!\n)\n(?!\n)", " ", schema["description"])


def _operation(handler: HTTPRouteHandler, by_type: Mapping[Any, Schema], components: dict[str, Schema]) -> Schema:
    operation: Operation = handler.opt["contract"]
    success: Schema = {"description": "The answer.", "content": _contents(operation.response, by_type)}
    for content in success["content"].values():
        if "discriminator" in content["schema"]:
            respell(content["schema"], str(handler.operation_id).removeprefix("get_"), components)
    responses = {"200": success}
    parameters = [
        {
            "name": name,
            "in": "path",
            "description": _PATH_PARAMETERS[name],
            "required": True,
            "schema": {"type": "string", "minLength": 1},
            "example": example,
        }
        for name, example in operation.path_examples.items()
    ]
    if operation.query is not None:
        parameters += _query_parameters(operation.query)
    if operation.cached:
        success["headers"] = {"ETag": {"description": "Send it as If-None-Match.", "schema": {"type": "string"}}}
        responses["304"] = {"description": "The answer is still the one with that ETag."}
    if operation.elsewhere is not None:
        location = {"description": "Where to get it.", "schema": {"type": "string"}}
        responses["303"] = {"description": operation.elsewhere, "headers": {"Location": location}}
    for status in sorted({*operation.errors, *(() if handler.opt.get("public") else (400, 401))}):
        responses[str(status)] = {"description": _ERRORS[status], "content": {PROBLEM: {"schema": by_type[Problem]}}}
    described: Schema = {
        "operationId": handler.operation_id,
        "tags": handler.resolve_tags(),
        "summary": handler.summary,
    }
    if handler.description:
        described["description"] = handler.description
    if handler.opt.get("public"):
        described["security"] = []
    if parameters:
        described["parameters"] = parameters
    if operation.request:
        described["requestBody"] = {"required": True, "content": _contents(operation.request, by_type)}
    return described | {"responses": responses}


def _contents(contents: Mapping[str, Content], by_type: Mapping[Any, Schema]) -> Schema:
    described: Schema = {}
    for media_type, content in contents.items():
        if isinstance(content.type, Mapping):
            mapping = {series: by_type[record]["$ref"] for series, record in content.type.items()}
            members = [{"$ref": ref} for ref in dict.fromkeys(mapping.values())]
            schema = {"anyOf": members, "discriminator": {"propertyName": "series", "mapping": mapping}}
        else:
            schema = dict(content.schema) if content.schema is not None else by_type[content.type]
        described[media_type] = {"schema": schema}
        if content.examples:
            described[media_type]["examples"] = {
                re.sub(r"\W+", "-", title.lower()): {"summary": title, "value": value}
                for title, value in content.examples.items()
            }
    return described


def _query_parameters(query: type[msgspec.Struct]) -> list[Schema]:
    """A query has no null: a parameter is given, or left out."""
    parameters = []
    for name, field in msgspec.json.schema(query)["$defs"][query.__name__]["properties"].items():
        schema = {**field.pop("anyOf", [{}])[0], **field}
        if schema.get("default") is None:
            schema.pop("default", None)
        if "enum" in schema:
            schema["type"] = "string"
        parameters.append({"name": name, "in": "query", "description": schema.pop("description"), "schema": schema})
    return parameters
