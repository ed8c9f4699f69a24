import { createHash } from "node:crypto";
import { once } from "node:events";
import { constants, open, readFile, realpath, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { SetupError, systemCodeOf } from "../errors.js";

export type Unlock = () => Promise<void>;

/** Keeps other processes out of a directory. The system holds the lock, so it ends with the process however that ends. */
export async function lockDirectory(directory: string): Promise<Unlock> {
  const file = join(directory, "lock");
  try {
    const hasSocketNames = process.platform === "linux" || process.platform === "win32";
    const unlock = hasSocketNames ? await holdSocketName(await realpath(directory)) : await holdFile(file);
    await writeFile(file, `${process.pid}\n`);
    return unlock;
  } catch (error) {
    const isTaken = systemCodeOf(error) === "EADDRINUSE" || systemCodeOf(error) === "EAGAIN";
    if (!isTaken) throw error;
    const pid = (await readFile(file, "utf8").catch(() => "")).trim();
    throw new SetupError(
      `The embedded database in ${directory} is in use by ${pid ? `process ${pid}` : "another process"}.\n` +
        "Stop that process, or set DATABASE_URL to use another database.",
    );
  }
}

/** Node has no `flock`, but an abstract socket or a named pipe also has one owner and leaves no file behind. */
async function holdSocketName(path: string): Promise<Unlock> {
  const name = `hasmany-${createHash("sha256").update(path).digest("hex")}`;
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(process.platform === "win32" ? `\\\\.\\pipe\\${name}` : `\0${name}`), "listening");
  return () => new Promise((resolve) => server.close(() => resolve()));
}

/** macOS and the BSDs lock a file as they open it. */
async function holdFile(file: string): Promise<Unlock> {
  const O_EXLOCK = 0x20;
  const handle = await open(file, constants.O_CREAT | constants.O_RDWR | constants.O_NONBLOCK | O_EXLOCK);
  return () => handle.close();
}
