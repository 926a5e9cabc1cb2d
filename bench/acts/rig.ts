import { randomUUID } from 'node:crypto';
import { Client } from '../plant/client.js';
import { MODULE } from './flaws.js';

const BENCH = {
  state: 'idle',
  simulated: false,
  fixtures: [{ module: MODULE, warnings: [] }],
  instruments: [],
  rails: [],
  events: [],
  stranded: [],
};

/** An agent that is always free, and holds its results until an act delivers them. */
export class Rig {
  private readonly bootId = randomUUID();
  private taken = 0;

  private constructor(
    readonly id: string,
    readonly agent: Client,
  ) {}

  static async connect(admin: Client): Promise<Rig> {
    const { id, token } = await admin.ok<{ id: string; token: string }>('/rigs', { name: 'Model bench' });
    return new Rig(id, new Client(admin.url, { authorization: `Bearer ${token}` }));
  }

  /** Reports until it has taken every command. Its spool is never empty, so no run is given up for lost. */
  async report(): Promise<void> {
    const report = { bootId: this.bootId, taken: this.taken, bench: BENCH, spool: { waiting: 1, refused: 0 } };
    const last = (await this.agent.ok<{ commands: { number: number }[] }>('/agent/report', report)).commands.at(-1);
    if (!last) return;
    this.taken = last.number;
    await this.report();
  }
}
