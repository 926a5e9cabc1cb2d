import { takeInspectedUnit, decideLot, receiveLot } from '../../inspection/index.js';
import { DAY_MS } from '../../lab/index.js';
import type { Changes, Database } from '../../platform/index.js';
import type { DemoSeeds } from '../demo-seeds.js';

export const SUPPLIER = 'Lakeside Displays (fictional)';

/** The lots that the demo lab takes its samples from, by lot number. */
const LOTS = {
  'LK-0311': { module: 'AFV800480A02-7.0N12NTN', quantity: 25, daysAgo: 302 },
  'LK-0748': { module: 'HDA570C-G', quantity: 25, daysAgo: 26 },
  'LK-0790': { module: 'AFV800480A02-7.0N12NTN', quantity: 90, daysAgo: 7 },
  'LK-0802': { module: 'DEM480272F1-TMH-PW-N', quantity: 90, daysAgo: 6 },
  'LK-0805': { module: 'ATM0500M27K', quantity: 90, daysAgo: 5 },
};
export type DemoLotNumber = keyof typeof LOTS;

/** Receives, inspects and accepts them, going on where an interrupted seed stopped. */
export async function acceptDemoLots(database: Database, changes: Changes, seeds: DemoSeeds): Promise<void> {
  const [inspector, engineer] = [await seeds.actor('inspector'), await seeds.actor('quality-engineer')];
  for (const [lotNumber, { daysAgo, ...shipment }] of Object.entries(LOTS)) {
    const arrival = Date.now() - daysAgo * DAY_MS;
    const { id, status } =
      (await database.lot.findFirst({ where: { lotNumber, supplier: { name: SUPPLIER } } })) ??
      (await changes.run(
        inspector,
        async (change) => {
          const lot = await receiveLot(change, { supplier: SUPPLIER, lotNumber, ...shipment });
          for (let unit = 1; unit <= lot.sampleSize; unit++) {
            await takeInspectedUnit(change, lot.id, {
              serial: `${lotNumber}-${String(unit).padStart(3, '0')}`,
              findings: [],
            });
          }
          return lot;
        },
        new Date(arrival),
      ));
    if (status !== 'open') continue;
    await changes.run(
      engineer,
      (change) => decideLot(change, id, { outcome: 'accept' }, [engineer]),
      new Date(arrival + DAY_MS),
    );
  }
}
