import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BENCH_CAMERA, plantDefects, type RenderedFile, renderUnit } from '@panelgate/simulator';
import { findModule } from '@panelgate/spec-db';
import { type Client, formOf, type LotAnswer } from '../plant/client.js';

const TARGET_PER_HOUR = 2400;
const SENDERS = 2;
const DISTINCT_UNITS = 3;

export async function simulatedUnits(module: string): Promise<RenderedFile[][]> {
  const { geometry } = findModule(module);
  const units = [];
  for (let seed = 1; seed <= DISTINCT_UNITS; seed++)
    units.push(await renderUnit({ geometry, defects: plantDefects(geometry, seed), camera: BENCH_CAMERA, seed }));
  return units;
}

export async function unitIn(folder: string): Promise<RenderedFile[]> {
  const names = await readdir(folder);
  return Promise.all(names.map(async (name) => ({ name, bytes: await readFile(join(folder, name)) })));
}

async function judge(client: Client, module: string, units: RenderedFile[][], count: number): Promise<LotAnswer> {
  const lot = await client.ok<LotAnswer>('/lots', {
    supplier: 'Simulated',
    module,
    lotNumber: `T${count}`,
    quantity: 5000,
  });
  let sent = 0;
  const send = async (): Promise<void> => {
    while (sent < count) {
      const serial = `T${count}-${++sent}`;
      // Every photo is a new file, so the store is spared nothing.
      await client.ok(
        `/lots/${lot.id}/units/${serial}/photos`,
        formOf(units[sent % units.length] ?? [], () => serial),
      );
    }
  };
  await Promise.all(Array.from({ length: SENDERS }, send));
  for (;;) {
    const now = await client.ok<LotAnswer>(`/lots/${lot.id}`);
    if (now.units.every(({ verdict }) => verdict !== null)) return now;
    await sleep(250);
  }
}

/** From the first byte uploaded to the last verdict. Returns whether the target was met. */
export async function measureThroughput(
  client: Client,
  module: string,
  units: RenderedFile[][],
  count: number,
): Promise<boolean> {
  await judge(client, module, units, 2 * SENDERS);
  const started = performance.now();
  const lot = await judge(client, module, units, count);
  const seconds = (performance.now() - started) / 1000;
  const unjudged = lot.units.filter(({ verdict }) => verdict === 'retake').length;
  const megabytes = units.flat().reduce((sum, { bytes }) => sum + bytes.length, 0) / units.length / 2 ** 20;
  const perHour = Math.round((3600 * count) / seconds);
  console.log(`Upload to verdict: ${count} units of ${megabytes.toFixed(0)} MB in ${seconds.toFixed(1)} s`);
  console.log(`  ${perHour} units an hour (target ${TARGET_PER_HOUR}); ${unjudged} needed a retake`);
  return perHour >= TARGET_PER_HOUR && unjudged === 0;
}
