/** Resolves at the first SIGINT or SIGTERM. A second one ends the process at once, as it would with no listener. */
export function untilStopped(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      // Under `npm start`, one Ctrl-C arrives twice: from the terminal and from npm.
      setTimeout(() => process.off("SIGINT", stop).off("SIGTERM", stop), 1000).unref();
      resolve();
    }
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
