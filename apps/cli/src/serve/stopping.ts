export function untilAskedToStop(): Promise<void> {
  // The handlers stay: npm passes Ctrl-C on, so it arrives twice.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** A client that still waits for a server that is gone would keep the process alive. */
export function exitSoon(): void {
  setTimeout(() => process.exit(), 200).unref();
}
