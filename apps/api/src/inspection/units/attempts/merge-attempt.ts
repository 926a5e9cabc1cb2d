import type { Finding } from '@panelgate/contracts';
import { type CheckAnswer, type PanelGeometry, Refusal } from '@panelgate/contracts';
import { type Attempt, type Change, onBehalfOf, type Tx } from '../../../platform/index.js';
import { standingFindings } from '../findings/add-findings.js';
import { BY_EYE, pairFindings } from '../findings/resemblance.js';
import { failsCheck, withFindings } from '../inspection.js';
import type { OpenUnit } from '../open-unit.js';
import { addInspection, currentChecks } from '../record-inspection.js';
import { contentOf } from './attempts.js';

/** For each finding of a second attempt, the id of the unit's finding that it seems to be, or null. */
export async function likelyRepeats(
  tx: Tx,
  unitId: string,
  findings: Finding[],
  geometry: PanelGeometry,
): Promise<(string | null)[]> {
  const known = await standingFindings(tx, unitId);
  const pairs = pairFindings(
    known.map(({ finding }) => [finding]),
    findings,
    geometry,
    BY_EYE,
  );
  return pairs.map((place) => (place === null ? null : (known[place]?.id ?? null)));
}

/**
 * Makes one record of two people's. `add` names the second's findings that are defects of their own; without it, those
 * that resemble none of the first's. Of two answers to a check, the failed one holds. End the change with `judgeUnit`.
 */
export async function mergeAttempt(
  change: Change,
  open: OpenUnit,
  attempt: Attempt,
  reason: string,
  add?: number[],
): Promise<void> {
  const { unit, spec } = open;
  const { inspection = {} } = contentOf(attempt);
  const { findings = [], checks = [] } = inspection;
  const place = add?.find((each) => each >= findings.length);
  if (place !== undefined)
    throw new Refusal('invalid', 'no-such-finding', `The attempt has no finding at place ${place}.`, { place });
  const repeats = await likelyRepeats(change.tx, unit.id, findings, spec.geometry);
  const places = add ? [...new Set(add)] : repeats.flatMap((id, index) => (id ? [] : [index]));
  const earlier = await currentChecks(change.tx, unit.id);
  const holds = (answer: CheckAnswer): boolean => {
    const row = earlier.get(answer.check);
    // "The rest is good" gave no value, so a measured one says more.
    return (
      !row ||
      (!failsCheck(row, spec) && (failsCheck(answer, spec) || (row.value === null && answer.value !== undefined)))
    );
  };
  const merged = { ...withFindings(inspection, places), checks: checks.filter(holds), reason };
  await addInspection(onBehalfOf(change, attempt.by), open, merged, { attemptId: attempt.id, joinedFor: attempt.by });
}
