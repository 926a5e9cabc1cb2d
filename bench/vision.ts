// The vision engine on simulated photos: accuracy, line rate against decoding alone, memory, and growth with the pixels.
import { parseArgs } from 'node:util';
import { BENCH_CAMERA, ROUGH_CAMERA } from '@panelgate/simulator';
import { reportAccuracy } from './vision/accuracy.js';
import { reportGrowth, reportMemory, reportRate } from './vision/speed.js';
import { renderSet } from './vision/units.js';

const { values } = parseArgs({
  options: {
    units: { type: 'string', default: '10' },
    seed: { type: 'string', default: '1' },
    /** How many units to run while watching memory. */
    soak: { type: 'string' },
    growth: { type: 'boolean' },
  },
});
const [count, seed] = [Number(values.units), Number(values.seed)];
if (![count, seed, Number(values.soak ?? 1)].every((value) => Number.isInteger(value) && value > 0)) {
  console.error('--units, --seed and --soak take whole numbers from 1.');
  process.exit(2);
}

const bench = await renderSet('bench', BENCH_CAMERA, count, seed);
const rough = await renderSet('rough', ROUGH_CAMERA, count, seed + 1);
await reportAccuracy({ bench, rough });
await reportRate(bench);
if (values.soak) await reportMemory([...bench, ...rough], Number(values.soak));
if (values.growth) await reportGrowth(seed);
