import { randomUUID } from 'node:crypto';
import { agentOrdersSchema, type AgentReport, messageOf, parseInput, rigCommandSchema } from '@panelgate/contracts';
import { pause, RigFault, systemClock } from '@panelgate/rig';
import type { AgentContext, Work } from '../work.js';
import { BenchController } from './controller.js';
import type { Station } from './station.js';

/** This is how long a stop may take to reach the bench. */
const BUSY_POLL_MS = 200;
const IDLE_POLL_MS = 1000;
const WATCH_MS = 100;

/** When the API, and through it the manual-control page, were last heard from. */
interface Contact {
  api: number;
  page: number;
}

async function keepReporting(
  context: AgentContext,
  bench: BenchController | undefined,
  contact: Contact,
): Promise<void> {
  const { server, spool, log, signal } = context;
  const bootId = randomUUID();
  let taken = 0;
  let trouble: string | undefined = 'not connected yet';
  while (!signal.aborted) {
    let held = false;
    try {
      // The status first: a run that it no longer names is then certain to be in the spool, or delivered.
      const report: AgentReport = { bootId, taken, bench: bench?.status(), spool: await spool.counts() };
      const askedAt = systemClock.now();
      const orders = agentOrdersSchema.parse(await server.post('report', report, { signal }));
      // Dated from the question, so that an answer which was long on its way cannot pass for fresh.
      contact.api = askedAt;
      contact.page = askedAt - (orders.manualPageSilentMs ?? Infinity);
      held = orders.held;
      if (trouble) log('Connected to the server.');
      trouble = undefined;
      for (const { number, command } of orders.commands.filter((order) => order.number > taken)) {
        taken = number;
        try {
          bench?.take(parseInput(rigCommandSchema, command, 'This agent does not understand the command'));
        } catch (error) {
          bench?.notice(error);
        }
      }
    } catch (error) {
      if (!signal.aborted && messageOf(error) !== trouble) log(messageOf(error));
      trouble = messageOf(error);
    }
    const isBusy = held || bench?.state === 'running' || bench?.state === 'manual';
    await pause(systemClock, isBusy ? BUSY_POLL_MS : IDLE_POLL_MS, signal);
  }
}

/** Without the API, the stop button no longer reaches the bench, so the bench stops itself. */
async function keepWatch(
  bench: BenchController,
  contact: Contact,
  lostAfterMs: number,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const now = systemClock.now();
    if (now - contact.api > lostAfterMs) bench.stop(new RigFault('api-lost', 'The server stopped answering.'));
    else if (bench.state === 'manual' && now - contact.page > lostAfterMs) {
      bench.stop(new RigFault('page-closed', 'The manual-control page was closed.'));
    }
    await pause(systemClock, WATCH_MS, signal);
  }
}

/** Reports to the API, and works the bench if there is one. An agent with only chambers still says that it is alive. */
export function benchWork(station: Station | undefined, lostAfterMs: number): Work {
  return async (context) => {
    const contact: Contact = { api: -Infinity, page: -Infinity };
    const bench = station && new BenchController(station, context);
    await Promise.all([
      bench?.keepSafe(),
      bench && keepWatch(bench, contact, lostAfterMs, context.signal),
      keepReporting(context, bench, contact),
    ]);
  };
}
