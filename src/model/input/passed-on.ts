import type { Author } from "./reader.js";

const MARK = "hasmany.fromClient";

/**
 * An object that a client gave to a custom resolver, marked with what it held. A spread copies the mark, and since each
 * mark has a symbol of its own, no spread overwrites another's.
 */
export function markedAsClients(given: object): object {
  return { ...given, [Symbol(MARK)]: given };
}

const clientLists = new WeakSet<object>();
const defaults = new WeakSet<object>();

/** A list of a client's objects. If it is empty, no item can show whose it is. */
export function markedAsClientsList(items: unknown[]): unknown[] {
  clientLists.add(items);
  return items;
}

export function isClientsList(value: unknown): boolean {
  return Array.isArray(value) && clientLists.has(value);
}

/** Notes that an object or list is the schema's default for what the client left out. */
export function noteDefault(given: object): void {
  defaults.add(given);
}

export function isDefault(given: unknown): boolean {
  return defaults.has(Object(given));
}

/** Whether anything in a filter, at any depth, came from a field's arguments. */
export function holdsPassedOn(value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return isClientsList(value) || clientSources(value).length > 0 || Object.values(value).some(holdsPassedOn);
}

/** The client's objects that went into a value, as they were given. */
export function clientSources(value: unknown): object[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.getOwnPropertySymbols(value).flatMap((key) =>
    key.description === MARK ? Reflect.get(value, key) : [],
  );
}

/** Whether a value is a client's object, whole or spread, under whichever key a resolver has put it. */
export function isPassedOn(value: unknown): boolean {
  return Array.isArray(value) ? value.some(isPassedOn) : clientSources(value).length > 0;
}

/** An entry that still holds what a client gave it is the client's, and so stays under the rules of its field. */
export function authorOf(author: Author, object: unknown, name: string): Author {
  const holdsIt = (given: object) =>
    Object.hasOwn(given, name) && Reflect.get(given, name) === Reflect.get(Object(object), name);
  return author === "client" || clientSources(object).some(holdsIt) ? "client" : "server";
}
