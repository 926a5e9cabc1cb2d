import { type CheckAnswer, Refusal, type Violation } from '@panelgate/contracts';
import type { Check } from '../schema/inspection.js';
import type { ModuleSpec } from '../schema/module-spec.js';
import { sentence } from './sentences.js';

/** The answers for a unit in which the inspector found nothing wrong. */
export function allChecksGood(spec: ModuleSpec): CheckAnswer[] {
  return spec.checks.map(({ id }) => ({ check: id, ok: true }));
}

function violationOf(check: Check, { ok, value }: CheckAnswer): Violation | undefined {
  const { id, title, section, measure } = check;
  const criterion = { criterion: id, title, section, class: check.class, findings: [] };
  if (measure && value !== undefined) {
    const { unit, min = -Infinity, max = Infinity } = measure;
    const [code, limit] = value < min ? (['check-under', min] as const) : (['check-over', max] as const);
    if (value < min || value > max)
      return { ...criterion, ...sentence(code, { title, value, unit, limit }), limit, measured: value };
  }
  if (ok !== false) return undefined;
  return {
    ...criterion,
    ...sentence('check-failed', { title }),
    limit: check.requirement,
    measured: value ?? 'not good',
  };
}

/** A later answer to the same check replaces an earlier one. */
export function judgeChecks(
  spec: ModuleSpec,
  answers: readonly CheckAnswer[],
): { violations: Violation[]; pending: string[] } {
  const latest = new Map(answers.map((answer) => [answer.check, answer]));
  for (const check of latest.keys()) {
    if (spec.checks.some(({ id }) => id === check)) continue;
    throw new Refusal('invalid', 'unknown-check', `${spec.id} has no check ${JSON.stringify(check)}.`, {
      module: spec.id,
      check,
    });
  }
  const violations: Violation[] = [];
  const pending: string[] = [];
  for (const check of spec.checks) {
    const answer = latest.get(check.id);
    const answered = answer && (answer.ok !== undefined || (check.measure && answer.value !== undefined));
    const violation = answered ? violationOf(check, answer) : undefined;
    if (violation) violations.push(violation);
    if (!answered) pending.push(check.id);
  }
  return { violations, pending };
}
