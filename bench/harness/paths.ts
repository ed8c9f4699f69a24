import { fileURLToPath } from "node:url";

/** The absolute form of a path from bench/. */
export const inBench = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Logs, request bodies and generated apps. It is inside the package, so that those apps can import `hasmany`. */
export const inScratch = (path = ""): string => inBench(`generated/${process.pid}/${path}`);
