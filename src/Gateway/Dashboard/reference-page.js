import { download, get } from "./api.js";
import { action, box, el, note, section } from "./dom.js";
import { region } from "./region.js";
import { table, text } from "./table.js";

const documentUrl = "openapi/v1.json";

/** A schema as the JSON that it describes, with each value's type in its place. */
function outline(schema, schemas, within = []) {
  const name = schema?.$ref?.split("/").pop();
  const inner = other => outline(other, schemas, name ? [...within, name] : within);
  return !schema
    ? "any"
    : name
      ? within.includes(name)
        ? name
        : inner(schemas[name])
      : schema.oneOf
        ? inner(schema.oneOf.find(one => one.type !== "null"))
        : schema.enum
          ? schema.enum.map(String).join(" | ")
          : schema.items
            ? [inner(schema.items)]
            : schema.properties
              ? Object.fromEntries(Object.entries(schema.properties).map(([key, own]) => [key, inner(own)]))
              : [schema.format === "date-time" ? "time" : (schema.type ?? "any")].flat().join(" or ");
}

function operation(path, method, { summary, parameters = [], requestBody, responses }, schemas) {
  const code = value => el("pre", { tabIndex: 0 }, typeof value === "string" ? value : JSON.stringify(value, null, 2));
  const contents = (title, { content = {} } = {}) =>
    Object.entries(content).map(([type, { schema, example }]) => [
      note(`${title}, ${type}`),
      example && code(example),
      schema && type.includes("json") && code(outline(schema, schemas)),
    ]);
  return el(
    "details",
    {},
    el("summary", {}, el("code", {}, `${method.toUpperCase()} ${path}`), ` ${summary ?? ""}`),
    parameters.length > 0 &&
      table(parameters, [
        text("Parameter", one => one.name),
        text("In", one => one.in),
        text("Type", one => JSON.stringify(outline(one.schema, schemas)).replaceAll('"', "")),
        text("Required", one => (one.required ? "yes" : "")),
      ]),
    contents("Body", requestBody),
    Object.entries(responses).map(([status, response]) => contents(`Answer ${status}`, response)),
  );
}

export const referencePage = () => [
  box(
    "row title",
    el("h1", {}, "API"),
    action("OpenAPI document", () => download(documentUrl, "openapi.json")),
  ),
  region(async () => {
    const { paths, components } = await get(documentUrl);
    return section(
      null,
      note("Errors are RFC 9457 problem documents. Where tokens are on, send 'Authorization: Bearer TOKEN'."),
      Object.entries(paths).map(([path, methods]) =>
        Object.entries(methods).map(([method, own]) => operation(path, method, own, components.schemas)),
      ),
    );
  }),
];
