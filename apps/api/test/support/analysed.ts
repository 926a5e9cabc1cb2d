import { tinyPhoto } from '../../../../test/support/tiny-photo.js';
import { systemActor } from '../../src/platform/actor.js';
import { recordAnalysis } from '../../src/inspection/units/photos/record-analysis.js';
import { type ApiClient, formOf, type startPlant } from './plant.js';

/** Uploads a tiny photo to a plant that has no worker, and answers as a worker would. */
export async function analysed(
  plant: Awaited<ReturnType<typeof startPlant>>,
  client: ApiClient,
  { lot, serial, shade, findings }: { lot: { id: string }; serial: string; shade: number; findings: object[] },
) {
  const unit = await client.post(
    `/lots/${lot.id}/units/${serial}/photos`,
    formOf([await tinyPhoto('white.jpg', shade)]),
  );
  const analysis = { findings, retake: [], photos: [], engine: { version: 'test', settings: {} }, elapsedMs: 1 };
  const report = { status: 'done', analysisId: unit.analyses[0].id, analysis } as Parameters<typeof recordAnalysis>[1];
  await plant.changes.run(systemActor('Test'), (change) => recordAnalysis(change, report));
  return client.post(`/units/${unit.id}/inspection`, { restGood: true });
}
