import type { AuditedAct } from '@panelgate/contracts';
import type { Actor } from './actor.js';
import type { Tx } from './database/database.js';
import type { OutboxTopic } from './outbox.js';

/** Actions and their subjects are listed in `AUDIT_ACTIONS`. */
export type AuditNote = AuditedAct & {
  subjectId: string;
  /** Puts the entry into that lot's trail too. */
  lotId?: string;
  /** New values, and old ones where something was overwritten. Never a secret. */
  details?: object;
};

/** What other subjects may react to within the same transaction. A subject adds its own with `declare module`. */
export interface DomainEvents {}

/** One transaction: the rows, their audit entries and the work they cause commit together. */
export interface Change {
  readonly tx: Tx;
  readonly actor: Actor;
  readonly now: Date;
  /** In a demo plant, where every record is marked as simulated. */
  readonly demo: boolean;
  audit(note: AuditNote): void;
  /** Has the topic's handler run after the commit, at least once. */
  enqueue<Payload extends object>(topic: OutboxTopic<Payload>, payload: Payload, dueAt?: Date): Promise<void>;
  emit<Name extends keyof DomainEvents>(name: Name, event: DomainEvents[Name]): Promise<void>;
}

/** The same change, with its rows in another person's name. The audit trail still names who really acts. */
export function onBehalfOf(change: Change, name: string): Change {
  return { ...change, actor: { ...change.actor, name } };
}
