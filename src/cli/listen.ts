import { systemCodeOf } from "../db/errors.js";
import { startServer } from "../server/start.js";
import { Failure } from "./failure.js";

/** Starts the server, and says in the user's terms why it cannot listen. */
export const listen: typeof startServer = async (setup) => {
  try {
    const server = await startServer(setup);
    // The process is ours, and a promise that app code has dropped is no reason to end other callers' requests.
    process.on("unhandledRejection", server.logFault);
    return server;
  } catch (error) {
    const { port, host } = setup;
    switch (systemCodeOf(error)) {
      case "EADDRINUSE":
        throw new Failure(`Port ${port} is in use.\nStop what is listening there, or choose another with --port.`);
      case "EACCES":
        throw new Failure(`This user may not listen on port ${port}.\nChoose one above 1023 with --port.`);
      case "EADDRNOTAVAIL":
      case "ENOTFOUND":
        throw new Failure(`${host} is not an address of this machine.\nChoose another with --host, or leave it out.`);
      default:
        throw error;
    }
  }
};
