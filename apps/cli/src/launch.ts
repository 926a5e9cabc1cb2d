import { spawn } from 'node:child_process';
import { hugePageEnvironment } from '@panelgate/backbone/huge-pages';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs this same command again, and ends as it does. */
function relaunch(env: NodeJS.ProcessEnv): void {
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], { env, stdio: 'inherit' });
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (signal === null) process.exit(code);
    process.removeAllListeners(signal).kill(process.pid, signal);
  });
}

const env = process.argv[2] === 'analyze' ? hugePageEnvironment() : null;
if (env) relaunch(env);
else await import('./main.js');
