import { mapArray, parseArray } from "../model/values/arrays.js";
import { parseBytes } from "../model/values/bytes.js";

type Decode = (text: string) => unknown;

/** By type OID, what Drizzle expects of a driver. Other types stay text, and its columns convert those. */
function decoders(json: Decode): ReadonlyMap<number, Decode> {
  const types: [type: number, arrayType: number, Decode][] = [
    [16, 1000, (text) => text === "t"],
    [17, 1001, parseBytes],
    [20, 1016, String], // int8
    [21, 1005, Number], // int2
    [23, 1007, Number], // int4
    [25, 1009, String], // text
    [114, 199, json],
    [700, 1021, Number], // float4
    [701, 1022, Number], // float8
    [1042, 1014, String], // char
    [1043, 1015, String], // varchar
    [1700, 1231, String], // numeric
    [2950, 2951, String], // uuid
    [3802, 3807, json],
  ];
  return new Map(
    types.flatMap(([type, arrayType, decode]): [number, Decode][] => [
      [type, decode],
      [arrayType, (text) => mapArray(parseArray(text), decode)],
    ]),
  );
}

/** For the rows of `execute`, which reach the caller as they are. */
export const rawDecoders = decoders(JSON.parse);

/** For rows that Drizzle's columns convert. Its JSON columns parse any string, so a JSON string stays unparsed. */
export const columnDecoders = decoders((text) => (text.startsWith('"') ? text : JSON.parse(text)));
