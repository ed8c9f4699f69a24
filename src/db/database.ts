/** A value as Postgres prints and reads it. Nothing is lost in this form, whatever the type. */
export type Text = string | null;

export interface Statement {
  readonly text: string;
  readonly values: readonly Text[];
  /**
   * False for a text that is unlikely to be sent again, so that it is not kept as a prepared statement.
   * With no values, such a text may hold several commands, and the result is that of the last.
   */
  readonly reusable?: boolean;
  /** Learns the size of each row before it is kept. What it throws fails the statement. */
  readonly spend?: (bytes: number) => void;
}

export interface Result {
  readonly rows: readonly (readonly Text[])[];
  /** Each result column's name and type OID. */
  readonly columns: readonly { readonly name: string; readonly type: number }[];
  /** The rows returned or changed. */
  readonly count: number;
}

export interface Connection {
  /** Rejects with a `DatabaseError` or a `DatabaseUnavailable`. */
  query(statement: Statement): Promise<Result>;
}

export interface TransactionConnection extends Connection {
  /** Whether nothing has been sent since BEGIN. */
  isEmpty(): boolean;
}

export type OnTimeUp = (cancel: () => void) => void;

export type Unlisten = () => Promise<void>;

export interface Database {
  /** Runs each statement by itself on the primary. */
  readonly primary: Connection;
  /** Gives what runs all of one request's reads: one replica, or the primary when none answers. */
  reader(): Connection;
  /**
   * Commits when `work` resolves and rolls back when it rejects. Never retries.
   * `onTimeUp` is given the function that cancels the wait for a connection, or the statements under way.
   */
  transaction<T>(work: (connection: TransactionConnection) => Promise<T>, onTimeUp?: OnTimeUp): Promise<T>;
  /** Hears a channel until told to stop, or `close`. `onListen` is called at the start, and again after each reconnection. */
  listen(channel: string, onNotify: (payload: string) => void, onListen: () => void): Promise<Unlisten>;
  close(): Promise<void>;
}
