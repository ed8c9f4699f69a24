/**
 * Gives back the tens of megabytes that loading modules leaves behind. Requests put almost nothing in the old
 * generation, so V8 would seldom have a reason to.
 */
export async function releaseMemory(): Promise<void> {
  if (!process.features.inspector) return;
  const { Session } = await import("node:inspector/promises");
  const session = new Session();
  session.connect();
  await session.post("HeapProfiler.collectGarbage");
  session.disconnect();
}
