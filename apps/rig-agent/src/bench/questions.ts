import { randomUUID } from 'node:crypto';
import type { BenchStatus, RigAnswer } from '@panelgate/contracts';
import { type AskOperator, untilAborted } from '@panelgate/rig';

/** The one question that the bench is waiting on. */
export class Questions {
  open: BenchStatus['question'];
  private settle: ((answer: RigAnswer) => void) | undefined;

  readonly ask: AskOperator = (question, signal) => {
    this.open = { ...question, id: randomUUID() };
    const answer = new Promise<RigAnswer>((resolve) => (this.settle = resolve));
    return untilAborted(answer, signal).finally(() => (this.open = undefined));
  };

  /** A second click on an old question must not answer the next. */
  answer(questionId: string, answer: RigAnswer): void {
    if (this.open?.id === questionId) this.settle?.(answer);
  }
}
