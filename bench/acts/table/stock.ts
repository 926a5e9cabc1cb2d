import { findModule } from '@panelgate/spec-db';
import type { Acts, Lot } from '../act.js';
import { MODULE } from '../flaws.js';
import { isTried, newSerial, post, signed } from './moves.js';

const LAB_TEST = findModule(MODULE).reliability.tests[0]?.id;
const LAB_TEST_SAMPLES = 5;

/** The store hands over as many as the page showed. */
function handOver({ goods, lot }: Lot, disposition: string, count: number): () => void {
  const unsettled = lot.units.filter(
    (unit) => !unit.standingDefect && (unit.verdict !== 'pass' || unit.pendingCount > 0),
  );
  return () => {
    if (disposition === 'return' || disposition === 'scrap')
      goods.leave(
        disposition === 'return' ? 'returned' : 'scrapped',
        count,
        unsettled.map(({ serial }) => serial),
      );
  };
}

export const STOCK: Acts = {
  dispose: {
    weight: 20,
    async plan(turn) {
      const { plant, lot, pick } = turn;
      if (!isTried(turn, 'dispose')) return undefined;
      const path = `/nonconformances?lotId=${lot.id}&status=open&source=inspection`;
      const [report] = (await plant.engineers[0].client.ok<{ items: { id: string; remaining: number }[] }>(path)).items;
      if (!report) return undefined;
      const disposition = pick(['return', 'scrap', 'rework', 'sort', 'use-as-is']);
      const act = disposition === 'sort' ? 'sort-rejected' : 'dispose';
      const { remaining } = report;
      const quantity =
        disposition !== 'sort' && remaining > 1 && turn.chance(0.4) ? Math.ceil(remaining / 3) : undefined;
      return {
        ...signed(turn, act, `/nonconformances/${report.id}/disposition`, { disposition, quantity, remaining }),
        refusals: ['reason-needed-to-use', ...(quantity && disposition === 'use-as-is' ? ['too-many-panels'] : [])],
        releases: disposition === 'use-as-is',
        repeatable: quantity ? 'at-once' : 'ever',
        taken: handOver(lot, disposition, quantity ?? remaining),
      };
    },
  },
  'dispose of the rest': {
    weight: 6,
    plan(turn) {
      const { lot, pick } = turn;
      if (!isTried(turn, 'dispose-rest')) return undefined;
      const disposition = pick(['return', 'scrap', 'rework']);
      return {
        ...signed(turn, 'dispose-rest', `/lots/${lot.id}/stock/disposition`, { disposition }),
        refusals: disposition === 'rework' && lot.stock.awaitingDisposition === 0 ? ['nothing-to-dispose'] : [],
        taken: handOver(lot, disposition, lot.stock.awaitingDisposition + lot.stock.rework),
      };
    },
  },
  resubmit: {
    weight: 3,
    plan(turn) {
      const { plant, lot, pick, adopt } = turn;
      if (!isTried(turn, 'resubmit')) return undefined;
      const { goods, supplier, stock } = lot;
      const quantity = pick([1, 2, Math.max(1, stock.rejected), goods.quantity + 1]);
      const receipt = { supplier, module: MODULE, lotNumber: newSerial(turn), quantity, resubmissionOf: lot.id };
      const fits = quantity <= stock.rejected - stock.scrapped - goods.cameBack;
      return {
        ...post(pick(plant.inspectors), '/lots', receipt),
        offer: { act: 'resubmit' },
        refusals: ['inspection-discontinued', ...(fits ? [] : ['resubmission-too-large'])],
        async taken({ body }) {
          // What comes back must have gone out.
          goods.cameBack += quantity;
          goods.leave('returned', Math.max(0, goods.cameBack - goods.left.returned));
          await adopt((body as { id: string }).id, supplier, quantity);
        },
      };
    },
  },
  'take lab samples': {
    weight: 1.5,
    plan(turn) {
      const { plant, lot, pick } = turn;
      if (lot.goods.quantity < LAB_TEST_SAMPLES) return undefined;
      const { client } = plant.lab;
      const serials = Array.from({ length: pick([1, 2, 3]) }, () => newSerial(turn));
      const tests = [{ id: LAB_TEST }];
      const request = { lotId: lot.id, purpose: 'qualification', dueOn: '2199-01-01', tests };
      return {
        by: plant.lab,
        what: serials.join(),
        async send() {
          const asked = await client.ok<{ tests: { id: string }[] }>('/lab/requests', request);
          return client.send(`/lab/tests/${asked.tests[0]?.id}/samples`, { serials });
        },
        offer: { act: 'take-samples' },
        refusals: serials.length > lot.goods.inPlant - lot.stock.rework ? ['lot-used-up'] : [],
        taken: () => lot.goods.leave('lab', serials.length),
      };
    },
  },
};
