// Reads the OpenAPI contract, from which every form is built.

import { get } from "../api.js";

let contract;

export async function loadContract() {
  contract = await get("openapi.json");
}

const operation = (path, method) => contract.paths[`/${path}`][method];

/** The schema with its reference followed and its "or null" taken off. */
export function resolve(schema) {
  const { $ref, oneOf, ...own } = schema;
  if ($ref) return { ...contract.components.schemas[$ref.split("/").pop()], ...own };
  if (!oneOf || schema.discriminator) return schema;
  return { ...resolve(oneOf.find((option) => option.type !== "null")), ...own };
}

/** The fields of an object, as [name, schema, required]. */
export const fieldsOf = (schema) =>
  Object.entries(schema.properties).map(([name, each]) => [name, resolve(each), !!schema.required?.includes(name)]);

export const only = (schema, keep) => ({
  ...schema,
  properties: Object.fromEntries(Object.entries(schema.properties).filter(([name]) => keep(name))),
});

/** The member of a tagged union that a value's tag names, if there is one. */
export function memberOf({ discriminator: { propertyName, mapping } }, value) {
  const tag = value?.[propertyName];
  return Object.hasOwn(mapping, tag) ? resolve({ $ref: mapping[tag] }) : undefined;
}

/** The schema of the field at a pointer, if there is one. The draft says which member of a union is meant. */
export function schemaAt(schema, draft, pointer) {
  for (const step of pointer.split("/").slice(1)) {
    const parent = schema.discriminator ? memberOf(schema, draft) : schema;
    const child = parent?.type === "array" ? parent.items : parent?.properties?.[step];
    if (!child) return undefined;
    [schema, draft] = [resolve(child), draft?.[step]];
  }
  return schema;
}

/** A calculation's request. The page sets `explain` itself, which brings the plots. */
export function calculationAt(path) {
  const { summary, requestBody } = operation(path, "post");
  const { schema, examples } = requestBody.content["application/json"];
  const offered = only(resolve(schema), (name) => name !== "explain" && name !== "plots");
  return { path, summary, schema: offered, examples: Object.values(examples) };
}

/** A project is a request of machine sizing. */
export const projectSchema = () => resolve(operation("v1/machine-sizing", "post").requestBody.content["application/json"].schema);

/** Fields that only axis sizing has, and that mean something to one kind of axis. */
const KIND_OF_FIELD = { drive: "Rotary", driven_shaft_mm: "Rotary", listed_coupling: "Linear", screw_ends: "Linear" };

/** Fields of one part's calculation that the other kind of axis takes too: for its coupling, or its catalog screw. */
const OF_BOTH_KINDS = ["ambient_c", "min_frequency_hz", "repeatability_mm", "positioning_accuracy_mm", "max_backlash_mm"];

/** Axis sizing takes the fields of both kinds of axis. Each kind has those of its main part's own calculation. */
export function axisOfKind(kind) {
  const axis = calculationAt("v1/axis-sizing");
  const parts = ["v1/gearhead-sizing", "v1/actuator-life"].map((path) => calculationAt(path).schema);
  const [own, other] = kind === "Rotary" ? parts : parts.reverse();
  const belongs = (name) => {
    if (name in KIND_OF_FIELD) return KIND_OF_FIELD[name] === kind;
    return name in own.properties || !(name in other.properties) || OF_BOTH_KINDS.includes(name);
  };
  return {
    path: axis.path,
    summary: `Size a whole ${kind.toLowerCase()} axis`,
    schema: { ...only(axis.schema, belongs), required: own.required },
    examples: axis.examples.filter(({ value }) => Object.keys(value).every(belongs)),
  };
}

/** A route's query parameters, as the schema of one object. */
export function queryAt(path, method) {
  const parameters = operation(path, method).parameters.filter((parameter) => parameter.in === "query");
  const entries = parameters.map(({ name, description, schema }) => [name, { ...schema, description }]);
  return { type: "object", properties: Object.fromEntries(entries) };
}

/** The kinds of part, as their routes name them. Only the list of a kind can be sorted. */
export function kindsOfPart() {
  const isList = ([, { get }]) => get?.tags.includes("catalog") && get.parameters?.some(({ name }) => name === "sort");
  return Object.entries(contract.paths)
    .filter(isList)
    .map(([path]) => path.replace("/v1/", ""));
}
