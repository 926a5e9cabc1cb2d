import { type ApiClient, PASSWORD } from './api-client.js';

export const ASI = 'ASI-T-500MA8F6-W';
export const HDA = 'HDA570C-G';

const dot = (col: number) => ({ kind: 'bright-dot', col, row: 30, channel: 'G' });

/** Findings that give the named verdict on every built-in module but AFV. */
export const FINDINGS = {
  pass: [],
  minor: [dot(15), dot(115), dot(215)],
  major: [{ kind: 'line-defect', orientation: 'vertical', index: 100 }],
  review: [{ kind: 'mura', xMm: 40, yMm: 30, areaMm2: 20, contrast: -0.05, semu: 3.4 }],
};

let lots = 0;
let serials = 0;

/** By default a lot of 50 HDA modules from a supplier of its own: major 13/0/1, minor 8/0/1. */
export function receive(client: ApiClient, fields: object = {}) {
  lots += 1;
  return client.post('/lots', {
    supplier: `Supplier ${lots}`,
    module: HDA,
    lotNumber: `L${lots}`,
    quantity: 50,
    ...fields,
  });
}

/** Adds a unit for each verdict, and returns the lot as it then is. */
export async function inspect(client: ApiClient, lot: { id: string }, verdicts: (keyof typeof FINDINGS)[]) {
  for (const verdict of verdicts)
    await client.post(`/lots/${lot.id}/units`, { serial: `SN${(serials += 1)}`, findings: FINDINGS[verdict] });
  return client.get(`/lots/${lot.id}`);
}

export const passes = (count: number) => Array.from({ length: count }, () => 'pass' as const);

export function decide(client: ApiClient, lot: { id: string }, outcome: string, fields: object = {}) {
  return client.post(`/lots/${lot.id}/decision`, { outcome, password: PASSWORD, ...fields });
}
