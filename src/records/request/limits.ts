import { HALF_THE_HEAP } from "./memory.js";

/** What one request may cost. */
export interface RecordLimits {
  /** Bytes of memory for its arguments, the rows that it loads or writes, and its response. */
  memoryBytes: number;
  /** Rows read from the database. */
  rowsRead: number;
  /** Objects in a response. A row that several parents share counts for each. */
  responseObjects: number;
  /** Rows created, updated or deleted. */
  recordsWritten: number;
  /** Statements that read. */
  readStatements: number;
  /** Milliseconds for the whole request. */
  requestMs: number;
  /** Milliseconds for one statement. */
  statementMs: number;
}

export const DEFAULT_RECORD_LIMITS: Readonly<RecordLimits> = {
  memoryBytes: Math.min(256 * 1024 * 1024, HALF_THE_HEAP),
  rowsRead: 200_000,
  responseObjects: 1_000_000,
  recordsWritten: 50_000,
  readStatements: 1_000,
  requestMs: 60_000,
  statementMs: 30_000,
};
