import { join } from 'node:path';
import { ServerLink } from './server-link.js';
import { Spool } from './spool.js';
import type { AgentContext, Work } from './work.js';

export interface AgentOptions extends Omit<AgentContext, 'server' | 'spool'> {
  url: string;
  token: string;
  works: readonly Work[];
}

/** Runs each kind of work until the signal aborts. If one breaks down, the others are stopped in good order. */
export async function runAgent({ url, token, works, stateDir, log, signal }: AgentOptions): Promise<void> {
  const stop = new AbortController();
  if (signal.aborted) stop.abort(signal.reason);
  signal.addEventListener('abort', () => stop.abort(signal.reason), { once: true });
  const server = new ServerLink(url, token);
  const spool = await Spool.open(join(stateDir, 'spool'));
  const context: AgentContext = { server, spool, stateDir, log, signal: stop.signal };
  const deliver: Work = () => spool.keepDelivering(server, log, stop.signal);
  const ended = await Promise.allSettled(
    [deliver, ...works].map((work) =>
      work(context).catch((error: unknown) => {
        stop.abort(error);
        throw error;
      }),
    ),
  );
  for (const result of ended) if (result.status === 'rejected') throw result.reason;
}
