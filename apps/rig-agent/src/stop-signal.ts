import { messageOf } from '@panelgate/contracts';
import { RigFault } from '@panelgate/rig';

/**
 * Aborts on whatever would otherwise end the process with a panel powered. The handlers stay, so that a second Ctrl-C
 * cannot cut the power-down short.
 */
export function stopSignal(): AbortSignal {
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const) {
    process.on(name, () => stop.abort(new RigFault('signal', `Stopped by ${name}.`, { signal: name })));
  }
  // Ctrl-Z would freeze the watch over the rails and leave them on.
  if (process.platform !== 'win32') {
    process.on('SIGTSTP', () => stop.abort(new RigFault('signal', 'Stopped by SIGTSTP.', { signal: 'SIGTSTP' })));
  }
  process.on('uncaughtException', (error) => {
    process.stderr.write(`${error.stack ?? messageOf(error)}\n`);
    process.exitCode = 1;
    stop.abort(error);
  });
  // A closed terminal makes every write fail.
  process.stderr.on('error', () => undefined);
  return stop.signal;
}
