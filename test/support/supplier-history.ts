import { type ApiClient, PASSWORD } from './api-client.js';
import { decide, inspect, passes, receive } from './lots.js';

export const SUPPLIER = '深圳顯示 Écran Łódź';
export const NEWCOMER = '=1+1';

/**
 * Seven original lots with samples of 13, holding everything that could bias a figure. Worked out apart from the product:
 *
 * - Six samples count: 5 × 13 + 5 = 70 units, 1 + 2 + 1 = 4 of them defective.
 * - The curtailed one stands for 13 units at (2 - 1) / (5 - 1), so the rate is (1 + 3.25 + 1) / 78 = 67,308 PPM.
 * - Its effective size is 78² / (65 + 13² / 5) = 61.579; SciPy's beta.ppf gives 19,211 to 161,185 PPM.
 * - Quality is 100 × (1 - 67,308 / 200,000) = 66.35 and acceptance 3.5 / 6 = 58.33; weighted 40 to 30 they give 62.9.
 */
export async function makeHistory(engineer: ApiClient) {
  await engineer.put('/settings/grading', { minUnits: 50, zeroScorePpm: 200_000 });
  const ship = async (day: number, verdicts: Parameters<typeof inspect>[2], fields: object = {}) => {
    const receipt = {
      supplier: SUPPLIER,
      lotNumber: `0073${day}`,
      receivedOn: `2025-03-0${day}`,
      dateCode: day < 4 ? '2505' : '2508',
    };
    return inspect(engineer, await receive(engineer, { ...receipt, ...fields }), verdicts);
  };

  const first = await ship(1, passes(13));
  await decide(engineer, first, 'accept');

  const reopened = await ship(2, passes(13));
  await decide(engineer, reopened, 'reject', { reason: 'Wrong lot on screen' });
  await engineer.post(`/lots/${reopened.id}/reopening`, { reason: 'Signed by mistake', password: PASSWORD });
  await decide(engineer, reopened, 'accept');

  // The minor sample is the first 8, so this defective is counted but rejects nothing. The 14th unit is beyond the plan.
  await decide(engineer, await ship(3, [...passes(8), 'minor', ...passes(4), 'minor']), 'accept');

  const curtailed = await ship(4, ['pass', 'major', 'pass', 'pass', 'major']);
  await decide(engineer, curtailed, 'reject');
  await decide(engineer, await ship(5, ['major'], { resubmissionOf: curtailed.id }), 'reject');

  const sorted = await ship(6, ['minor', ...passes(12)]);
  await decide(engineer, sorted, 'sort');
  await inspect(engineer, sorted, ['major', 'major']);

  await decide(engineer, await ship(7, passes(13)), 'concession', { reason: 'No certificate' });
  await ship(8, passes(3));
  await decide(engineer, await ship(9, passes(13), { supplier: NEWCOMER }), 'accept');
  return { supplierId: first.supplierId as string, first, reopened, curtailed };
}
