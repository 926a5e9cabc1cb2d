import { expect } from 'vitest';
import { type ApiClient, formOf, type NamedBytes } from './api-client.js';
import { decide, FINDINGS, receive } from './lots.js';
import { photosOf } from './photos.js';

/** Photos that say they are simulated would make it a practice lot. */
function asReal(file: NamedBytes): NamedBytes {
  if (file.name !== 'capture.json') return file;
  return {
    ...file,
    bytes: JSON.stringify({ ...JSON.parse(Buffer.from(file.bytes).toString()), simulated: undefined }),
  };
}

/** Receives a lot of two, has a real worker analyse their photos, signs it, and reads its stock. */
export async function doMainJob(admin: ApiClient) {
  const lot = await receive(admin, { quantity: 2 });
  for (const [seed, verdict] of (['pass', 'major'] as const).entries()) {
    const photos = (await photosOf(FINDINGS[verdict], { seed })).map(asReal);
    const { id } = await admin.post(`/lots/${lot.id}/units/MAIN-${verdict}/photos`, formOf(photos));
    await expect.poll(async () => (await admin.get(`/units/${id}`)).verdict).toBe(verdict);
    await admin.post(`/units/${id}/inspection`, { restGood: true });
  }
  const signed = await decide(admin, lot, 'concession', { reason: 'The line is waiting' });
  expect(signed).toMatchObject({ practice: false, recommendation: 'reject', signatures: [{ meaning: 'concession' }] });
  expect(await admin.get(`/lots/${lot.id}/stock`)).toMatchObject({
    held: 0,
    released: 1,
    rejected: 1,
    lab: 0,
    movements: [
      { from: 'received', to: 'held', quantity: 2 },
      { from: 'held', to: 'released', quantity: 1 },
      { from: 'held', to: 'rejected', quantity: 1 },
    ],
  });
}
