/** `hasColors` heeds NO_COLOR and TERM. */
const colored = [process.stdout, process.stderr].every((stream) => stream.isTTY && stream.hasColors());

function style(on: number, off: number): (text: string) => string {
  return (text) => (colored ? `\x1b[${on}m${text}\x1b[${off}m` : text);
}

export const bold = style(1, 22);
export const dim = style(2, 22);
export const red = style(31, 39);
export const yellow = style(33, 39);

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Text from a database or a file, with nothing in it that could end a line or steer the terminal. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
