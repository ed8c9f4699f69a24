/** A statement's result, with each value as Postgres prints it. */
export interface TextResult {
  readonly rows: readonly (readonly (string | null)[])[];
  /** Each column's name and type OID. */
  readonly columns: readonly { readonly name: string; readonly type: number }[];
  /** The rows returned or changed. */
  readonly count: number;
}

/** All that Drizzle needs to reach the database. */
export interface Driver {
  /** `reusable` says that the text is likely to be sent again. */
  send(text: string, values: readonly unknown[], reusable: boolean): Promise<TextResult>;
  /** Undoes what `work` has sent if it rejects. `options` are those given to `db.transaction`. */
  transaction<T>(work: () => Promise<T>, options: object | undefined): Promise<T>;
  /** Makes the promise that app code gets. */
  hand<T>(call: Promise<T>): Promise<T>;
  parseBytes(text: string): Uint8Array;
  parseArray(text: string, delimiter: string, decodeItem: (text: string) => unknown): unknown[];
}
