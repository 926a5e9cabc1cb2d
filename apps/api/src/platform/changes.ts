import type { Actor } from './actor.js';
import { appendToTrail } from './audit/trail.js';
import type { AuditNote, Change, DomainEvents } from './change.js';
import { Database, toJson } from './database/database.js';
import { announce } from './live.js';
import { type Touched, touchedBy } from './touched.js';

type Listener<Event> = (change: Change, event: Event) => Promise<void>;

const TRANSACTION_LIMITS = { maxWait: 30_000, timeout: 120_000 };

const latestChanges = new WeakMap<Actor, Touched[]>();

/** What this actor's last two changes touched. Each request has an actor of its own. */
export function changesBy(actor: Actor): Touched[] {
  return latestChanges.get(actor) ?? [];
}

/** The one way to change records. */
export class Changes {
  private readonly listeners = new Map<keyof DomainEvents, Listener<never>[]>();

  constructor(
    private readonly database: Database,
    private readonly demo: boolean,
    private readonly onEnqueued: () => void = () => undefined,
  ) {}

  on<Name extends keyof DomainEvents>(name: Name, listener: Listener<DomainEvents[Name]>): void {
    this.listeners.set(name, [...(this.listeners.get(name) ?? []), listener]);
  }

  /** `now` is for simulated history and fast clocks; real work leaves it out. */
  async run<Result>(actor: Actor, work: (change: Change) => Promise<Result>, now: Date = new Date()): Promise<Result> {
    let enqueued = false;
    let touched: Touched | undefined;
    const result = await this.database.$transaction(async (tx) => {
      const notes: AuditNote[] = [];
      const change: Change = {
        tx,
        actor,
        now,
        demo: this.demo,
        audit: (note) => void notes.push(note),
        enqueue: async (topic, payload, dueAt) => {
          await tx.outboxMessage.create({ data: { topic: topic.name, payload: toJson(payload), dueAt } });
          enqueued = true;
        },
        emit: async (name, event) => {
          for (const listener of this.listeners.get(name) ?? []) await listener(change, event as never);
        },
      };
      const outcome = await work(change);
      const last = notes.at(-1);
      if (last) {
        touched = await touchedBy(tx, notes);
        await announce(tx, { subject: last.subject, id: last.subjectId, ...touched });
        // Last, because the chain makes writers take turns from here to the commit.
        await appendToTrail(tx, actor, now, notes);
      }
      return outcome;
    }, TRANSACTION_LIMITS);
    if (touched) latestChanges.set(actor, [...changesBy(actor).slice(-1), touched]);
    if (enqueued) this.onEnqueued();
    return result;
  }
}
