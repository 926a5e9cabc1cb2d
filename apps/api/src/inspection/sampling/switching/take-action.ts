import { PLAN_CLASSES, type PlanClass, proseText, Refusal, SWITCHING_ACTIONS } from '@panelgate/contracts';
import { z } from 'zod';
import { sign, type Signer } from '../../../identity/index.js';
import type { Change } from '../../../platform/index.js';
import { type ClassStatus, deriveSwitching } from './derive-switching.js';
import { lockScheme, refreshSwitching } from './refresh-switching.js';

export const actionRequestSchema = z.object({
  action: z.enum(SWITCHING_ACTIONS),
  /** When absent, every class for which the rules allow the action. */
  classes: z.array(z.enum(PLAN_CLASSES)).min(1).max(PLAN_CLASSES.length).optional(),
  /** For `resume`, the corrective action that was taken. */
  reason: proseText(2000),
});
export type ActionRequest = z.infer<typeof actionRequestSchema>;

function chooseClasses({ action, classes }: ActionRequest, statuses: ClassStatus[]): PlanClass[] {
  const allowed = statuses.filter(({ actions }) => actions.includes(action)).map((status) => status.class);
  const chosen = classes ? [...new Set(classes)] : allowed;
  if (chosen.length > 0 && chosen.every((name) => allowed.includes(name))) return chosen;
  const states = statuses.map((status) => `${status.class} is ${status.state}`).join(', ');
  const message = `The switching rules do not allow ${action} now for ${classes?.join(', ') ?? 'any class'} (${states}).`;
  throw new Refusal('conflict', 'switching-not-allowed', message, { action });
}

/** Signs an approval of reduced inspection, irregular production, an order to tighten, or the lifting of a discontinuation. */
export async function takeAction(
  change: Change,
  schemeId: string,
  request: ActionRequest,
  signer: Signer,
): Promise<void> {
  const { action, reason } = request;
  const { statuses, history } = await deriveSwitching(change.tx, await lockScheme(change.tx, schemeId));
  const classes = chooseClasses(request, statuses);
  // It must follow all that it was checked against, even a lot that was signed while this waited for the lock.
  const takenAt = new Date(Math.max(change.now.getTime(), (history.at(-1)?.at.getTime() ?? 0) + 1));
  await change.tx.switchingAction.create({
    data: { schemeId, action, classes, reason, takenAt, takenBy: signer.name },
  });
  const content = { action, classes, reason };
  await sign(change, signer, { subject: 'sampling-scheme', subjectId: schemeId, meaning: action, reason, content });
  await refreshSwitching(change, schemeId);
}
