import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { Role } from '@panelgate/contracts';
import { actorOf, createUser, ShownAccounts } from '../identity/index.js';
import {
  type Actor,
  ApiConfig,
  Changes,
  Database,
  isDone,
  markDone,
  PLANT_SETTINGS,
  Scheduler,
  systemActor,
  writeSettings,
} from '../platform/index.js';
import { DEMO_ACCOUNTS } from './demo-accounts.js';

/** It must skip what an earlier, interrupted run has made, and return early once `stopping` is aborted. */
type Seed = (stopping: AbortSignal) => Promise<void>;

const RETRY_MS = 60_000;

/** Fills a demo plant once, in the background and through the real rules. In a real plant it does nothing. */
@Injectable()
export class DemoSeeds implements OnModuleInit {
  private readonly seeds: { name: string; order: number; seed: Seed }[] = [];

  constructor(
    private readonly database: Database,
    private readonly changes: Changes,
    private readonly config: ApiConfig,
    scheduler: Scheduler,
    shown: ShownAccounts,
  ) {
    if (!config.demo) return;
    shown.accounts.push(...DEMO_ACCOUNTS);
    scheduler.every(RETRY_MS, 'demo data', (stopping) => this.run(stopping));
  }

  /** Lower orders run first. */
  add(name: string, order: number, seed: Seed): void {
    this.seeds.push({ name, order, seed });
  }

  /** A demo user, who can also sign: an actor has the `id` and `name` of a signer. */
  async actor(role: Role): Promise<Actor & { id: string }> {
    const user = await this.database.user.findUniqueOrThrow({ where: { username: role } });
    return { ...actorOf(user), id: user.id } as Actor & { id: string };
  }

  async onModuleInit(): Promise<void> {
    if (!this.config.demo || (await this.database.user.count()) > 0) return;
    await this.changes.run(systemActor('Demo'), async (change) => {
      for (const account of DEMO_ACCOUNTS) await createUser(change, account);
      await writeSettings(change, PLANT_SETTINGS, PLANT_SETTINGS.schema.parse({ name: 'Demo plant', claimDays: 14 }));
    });
  }

  private async run(stopping: AbortSignal): Promise<void> {
    for (const { name, seed } of this.seeds.toSorted((a, b) => a.order - b.order)) {
      const key = `demo-seed:${name}`;
      if (await isDone(this.database, key)) continue;
      await seed(stopping);
      if (stopping.aborted) return;
      await markDone(this.database, key);
    }
  }
}
