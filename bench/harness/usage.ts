import { readFileSync, writeFileSync } from "node:fs";

const MS_PER_TICK = 10;

/** The fields of /proc/PID/stat that follow the name. A process that has ended has none. */
function stat(pid: number): number[] {
  try {
    const text = readFileSync(`/proc/${pid}/stat`, "utf8");
    return text
      .slice(text.lastIndexOf(")") + 2)
      .split(" ")
      .map(Number);
  } catch {
    return [];
  }
}

export function parentOf(pid: number): number {
  return stat(pid)[1] ?? Number.NaN;
}

/** User and system time of a process, and of its children that have ended. */
export function cpuMs(pid: number): number {
  return stat(pid)
    .slice(11, 15)
    .reduce((sum, ticks) => sum + ticks * MS_PER_TICK, 0);
}

/** The most resident memory since the process started, or since `resetPeak`. */
export function peakMiB(pid: number): number {
  return Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}

export function resetPeak(pid: number): void {
  writeFileSync(`/proc/${pid}/clear_refs`, "5");
}
