// Drizzle 1.0 converts values with codecs, by a column's type. Its own for postgres.js lie in a module that 0.x lacks,
// so these are derived from the generic ones.
import * as pgCore from "drizzle-orm/pg-core";

type Convert = (value: unknown, dimensions: number) => unknown;
type DrizzleCodec = Readonly<Record<string, Convert | undefined>>;

/** What only 1.0 exports, which the types of 0.x do not know. */
interface CodecExports {
  genericPgCodecs?: Readonly<Record<string, DrizzleCodec>>;
  refineGenericPgCodecs(codecs: Readonly<Record<string, DrizzleCodec>>): object;
  parsePgArrayAndNormalize(convert: Convert): Convert;
  makeBoxArray: Convert;
  makeGeometryArray: Convert;
}

const drizzle: CodecExports = Object(pgCore);

/** What reads a value out of a string in JSON also reads Postgres' text. Bytes are decoded by then. */
function textReaderOf(codec: string): Convert | undefined {
  return codec === "bytea" ? undefined : drizzle.genericPgCodecs?.[codec]?.normalizeInJson;
}

function serializeJson(value: unknown, dimensions: number): unknown {
  if (!(dimensions > 0 && Array.isArray(value))) return JSON.stringify(value);
  return value.map((item) => (item === null ? null : serializeJson(item, dimensions - 1)));
}

/** Does to one value of a column what `mapFromDriverValue` no longer does. On 0.x it changes nothing. */
export function normalizerOf(column: object): (value: unknown) => unknown {
  const read = textReaderOf(Reflect.get(column, "codec"));
  return (value) => (read && typeof value === "string" ? read(value, 0) : value);
}

/** For rendering a fragment, whose other values are written as text later. */
export const FRAGMENT_CODECS = {
  codecsOf: (column: object): DrizzleCodec | undefined =>
    /^jsonb?$/.test(Reflect.get(column, "codec")) ? { normalizeParam: serializeJson } : undefined,
};

/** For the dialect of a `db`. */
export function dialectCodecs(): object {
  const json: DrizzleCodec = { normalizeParam: (value) => serializeJson(value, 0), normalizeParamArray: serializeJson };
  const codecs: Record<string, DrizzleCodec> = {
    json,
    jsonb: json,
    box: { normalizeParamArray: drizzle.makeBoxArray },
  };
  const { bytea: _, ...generic } = drizzle.genericPgCodecs ?? {};
  for (const [name, { normalizeArrayInJson }] of Object.entries(generic)) {
    const normalize = textReaderOf(name);
    const fromLiteral = drizzle.parsePgArrayAndNormalize(normalize ?? String);
    codecs[name] = {
      normalize,
      normalizeArray: (value, dimensions) =>
        typeof value === "string"
          ? fromLiteral(value, dimensions)
          : (normalizeArrayInJson?.(value, dimensions) ?? value),
    };
  }
  for (const name of ["geometry(point)", "geometry(point):tuple", "geography(point)", "geography(point):tuple"]) {
    codecs[name] = { ...codecs[name], normalizeParamArray: drizzle.makeGeometryArray };
  }
  return drizzle.refineGenericPgCodecs(codecs);
}
