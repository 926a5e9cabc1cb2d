import { randomUUID } from 'node:crypto';
import type { BenchStatus, RigAnswer } from '@panelgate/contracts';
import { type AskOperator, RigFault, systemClock } from '@panelgate/rig';

/** A panel must not stay lit all night because its operator went home. */
const PATIENCE_MINUTES = 15;

/** The one question that the bench is waiting on. */
export class Questions {
  open: BenchStatus['question'];
  private settle: ((answer: RigAnswer) => void) | undefined;

  readonly ask: AskOperator = async (question, signal) => {
    const answered = new AbortController();
    const answer = new Promise<RigAnswer>((resolve) => (this.settle = resolve));
    const giveUp = systemClock.sleep(PATIENCE_MINUTES * 60_000, AbortSignal.any([signal, answered.signal])).then(() => {
      throw new RigFault('no-answer', `Nobody answered for ${PATIENCE_MINUTES} minutes.`, {
        minutes: PATIENCE_MINUTES,
      });
    });
    this.open = { ...question, id: randomUUID() };
    try {
      return await Promise.race([answer, giveUp]);
    } finally {
      this.open = undefined;
      answered.abort();
    }
  };

  /** A second click on an old question must not answer the next. */
  answer(questionId: string, answer: RigAnswer): void {
    if (this.open?.id === questionId) this.settle?.(answer);
  }
}
