import { type ApiClient, receive } from './plant.js';

export const HOUR = 3_600_000;
export const AFV = 'AFV800480A02-7.0N12NTN';
export const hoursAgo = (hours: number) => new Date(Date.now() - hours * HOUR).toISOString();
export const inDays = (days: number) => hoursAgo(-24 * days).slice(0, 10);

export const ALWAYS_OPEN = {
  timeZone: 'UTC',
  weekdays: [1, 2, 3, 4, 5, 6, 7],
  shifts: [{ from: '00:00', to: '24:00' }],
  holidays: [],
};
export const CHAMBER = {
  kind: 'chamber',
  slots: 10,
  poweredSlots: 5,
  minC: -20,
  maxC: 100,
  rampCPerMinute: 3,
  humidity: { min: 20, max: 95 },
};

export async function requestTests(inspector: ApiClient, lab: ApiClient, ids: string[], fields: object = {}) {
  const lot = await receive(inspector, { module: AFV });
  const tests = ids.map((id) => ({ id }));
  return lab.post('/lab/requests', { lotId: lot.id, purpose: 'qualification', dueOn: inDays(60), tests, ...fields });
}

/** Takes five samples and reads them out at 20 mA. */
export async function prepare(lab: ApiClient, testId: string) {
  const serials = [1, 2, 3, 4, 5].map((number) => `${testId.slice(-6)}-${number}`);
  const { samples } = await lab.post(`/lab/tests/${testId}/samples`, { serials });
  for (const { id } of samples) await lab.post(`/lab/samples/${id}/read-outs`, { supplyCurrentMa: 20, luminance: 400 });
  return samples;
}

export async function refusalOf(client: ApiClient, method: string, path: string, body: unknown = {}) {
  return (await client.send(method, path, body)).body.code;
}
