import { type Codec, InvalidValue } from "./value-type.js";

function digitsOf(value: unknown): string {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint" ? String(value) : "";
}

export function integerCodec(bits: 16 | 32 | 64): Codec {
  const max = 2n ** BigInt(bits - 1) - 1n;
  const min = -max - 1n;
  const expected = `a whole number from ${min} to ${max}`;
  return {
    encode(value) {
      if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
        throw new InvalidValue(`${expected}, as a string once it is too large for a JSON number`);
      }
      const digits = digitsOf(value);
      const number = /^[+-]?\d{1,40}$/.test(digits) ? BigInt(digits) : undefined;
      if (number === undefined || number < min || number > max) throw new InvalidValue(expected);
      return String(number);
    },
    decode: bits === 64 ? (text) => text : Number,
  };
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d{0,100000})(?:\.(\d{0,10000}))?(?:e([+-]?\d{1,3}))?$/i;

export const decimalCodec: Codec = {
  encode(value) {
    const digits = digitsOf(value);
    if (DECIMAL.test(digits) || /^(NaN|-?Infinity)$/.test(digits)) return digits;
    throw new InvalidValue('a decimal number, such as "2.30"');
  },
  decode: (text) => text,
};

export function floatCodec(bits: 32 | 64): Codec {
  return {
    encode(value) {
      const number = DECIMAL.test(digitsOf(value)) ? Number(value) : Number.NaN;
      const stored = bits === 32 ? Math.fround(number) : number;
      if (!Number.isFinite(stored) || (stored === 0 && number !== 0)) {
        throw new InvalidValue(`a number in the range of a ${bits}-bit float`);
      }
      return String(number);
    },
    decode: Number,
  };
}

/** A decimal as `digits × 10^exponent`, or undefined for text that is no finite number. */
export function parseDecimal(text: string): { digits: bigint; exponent: number } | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text.trim()) ?? [];
  if (whole === undefined) return undefined;
  return { digits: BigInt(`${sign}0${whole}${fraction}`), exponent: Number(exponent) - fraction.length };
}

/** Negative, zero or positive, exactly. NaN if either is no finite number. */
export function compareDecimals(left: string, right: string): number {
  const [a, b] = [parseDecimal(left), parseDecimal(right)];
  if (!a || !b) return Number.NaN;
  const scale = Math.min(a.exponent, b.exponent);
  const difference = a.digits * 10n ** BigInt(a.exponent - scale) - b.digits * 10n ** BigInt(b.exponent - scale);
  return Math.sign(Number(difference));
}
