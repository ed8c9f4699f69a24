import { type Codec, InvalidValue } from "./value-type.js";

const INFINITE = /^-?infinity$/;
/** 4713 BC, where Postgres' calendar starts. */
const FIRST_YEAR = -4712;
const INSTANT =
  /^([+-]?\d{4,6})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d){0,2})?( BC)?$/i;

function utcMidnight(year: number, month: number, day: number): Date | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date : undefined;
}

function offsetSeconds(zone: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (zone.match(/\d\d/g) ?? []).map(Number);
  if (hours > 23 || minutes > 59) return Number.NaN;
  return (zone.startsWith("-") ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** ISO 8601 in UTC for that or for Postgres' own format. Text with no offset is taken as UTC. */
function toIso(text: string): string | undefined {
  const [, year, month, day, hour, minute, second = "0", fraction = "", zone = "", bc] = INSTANT.exec(text) ?? [];
  const date = utcMidnight(bc ? 1 - Number(year) : Number(year), Number(month), Number(day));
  if (!date || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  date.setUTCHours(Number(hour), Number(minute), Number(second) - offsetSeconds(zone));
  if (Number.isNaN(date.getTime())) return undefined;
  // A Date holds milliseconds, so the fraction never passes through one.
  const micros = fraction.padEnd(6, "0").slice(0, 6);
  return `${date.toISOString().slice(0, -4)}${micros.endsWith("000") ? micros.slice(0, 3) : micros}Z`;
}

/** Postgres has no year zero and no signed years. */
function toPostgres(iso: string): string | undefined {
  const cut = iso.indexOf("-", 1);
  const year = Number(iso.slice(0, cut));
  if (year < FIRST_YEAR) return undefined;
  return `${String(year > 0 ? year : 1 - year).padStart(4, "0")}${iso.slice(cut)}${year > 0 ? "" : " BC"}`;
}

function textOf(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "" : value.toISOString();
  return typeof value === "string" ? value : "";
}

const finerTimes = new WeakMap<Date, { readonly time: number; readonly text: string }>();

/** A Date holds milliseconds. One that came from Postgres goes back with all its digits, so that a key finds its row. */
export function keepingMicroseconds(value: unknown, text: string): unknown {
  if (value instanceof Date && /\.\d{4}/.test(text)) finerTimes.set(value, { time: value.getTime(), text });
  return value;
}

function exactTextOf(value: unknown): string {
  if (!(value instanceof Date)) return textOf(value);
  const finer = finerTimes.get(value);
  return finer?.time === value.getTime() ? finer.text : textOf(value);
}

export const dateTimeCodec: Codec = {
  encode(value) {
    const text = exactTextOf(value);
    if (INFINITE.test(text)) return text;
    const iso = toIso(text);
    const encoded = iso && toPostgres(iso);
    if (encoded === undefined) throw new InvalidValue('a time that exists, such as "2024-01-31T09:30:00Z"');
    return encoded;
  },
  decode: (text) => toIso(text) ?? text,
};

export const dateCodec: Codec = {
  encode(value) {
    const text = value instanceof Date ? textOf(value).slice(0, -14) : textOf(value);
    const [year = 0, month = 0, day = 0] = /^(\d{4,6})-(\d\d)-(\d\d)( BC)?$/.exec(text)?.slice(1, 4).map(Number) ?? [];
    const signedYear = text.endsWith(" BC") ? 1 - year : year;
    const exists = year > 0 && signedYear >= FIRST_YEAR && utcMidnight(signedYear, month, day) !== undefined;
    if (exists || INFINITE.test(text)) return text;
    throw new InvalidValue('a day that exists, such as "2024-01-31"');
  },
  decode: (text) => text,
};

export const timeCodec: Codec = {
  encode(value) {
    const [, minutes, seconds = ":00"] =
      /^((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d{1,6})?)?$/.exec(`${value}`) ?? [];
    if (minutes !== undefined) return minutes + seconds;
    if (value === "24:00:00") return value;
    throw new InvalidValue('a time of day, such as "09:30:00"');
  },
  decode: (text) => text,
};
