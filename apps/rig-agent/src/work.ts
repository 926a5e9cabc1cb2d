import type { ServerLink } from './server-link.js';
import type { Spool } from './spool.js';

/** What the agent lends to each kind of work. */
export interface AgentContext {
  server: ServerLink;
  spool: Spool;
  /** A folder of this agent's own, for what must survive a restart. */
  stateDir: string;
  log: (line: string) => void;
  /** Aborts when the agent stops. */
  signal: AbortSignal;
}

/** One kind of work, such as the bench or the chambers. It runs until the signal aborts, and leaves things safe. */
export type Work = (context: AgentContext) => Promise<void>;
