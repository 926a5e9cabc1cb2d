// Breaks a working plant again and again, then checks that nothing acknowledged was lost or counted twice.
// Options: --faults 105, --seed 1, --queue redis|postgres. Redis needs redis-server; filling the disk needs Linux and root.
import { parseArgs } from 'node:util';
import { runFaults } from './faults/run-faults.js';

const { values } = parseArgs({
  options: {
    faults: { type: 'string', default: '105' },
    seed: { type: 'string', default: '1' },
    queue: { type: 'string', default: 'redis' },
  },
});
const [faults, seed, queue] = [Number(values.faults), Number(values.seed), values.queue];
if (!Number.isInteger(faults) || !Number.isInteger(seed) || (queue !== 'redis' && queue !== 'postgres'))
  throw new Error('--faults and --seed take whole numbers, and --queue takes redis or postgres.');

const started = performance.now();
const onFault = (name: string, number: number): void => console.error(`${number}/${faults}: ${name}`);
const result = await runFaults({ faults, seed, queue, workers: 2, ownDisk: true, onFault });

console.log(
  `${faults} faults in ${Math.round((performance.now() - started) / 1000)} s, seed ${seed}, queue on ${queue}`,
);
for (const [name, count] of Object.entries(result.faults)) console.log(`  ${name}: ${count}`);
if (!result.faults['fill the disk']) console.log('  NOT RUN: fill the disk');
console.log(
  `${result.lots} lots and ${result.units} units acknowledged; ${result.signedLots} lots signed twice at once`,
);
console.log(`Sound units that failed visibly and were retried: ${result.retried}`);
console.log(`Answers by status (0 is none): ${JSON.stringify(result.statuses)}`);
console.log(result.verify);
console.log(result.problems.join('\n') || 'Nothing was lost, and nothing was counted twice.');
if (result.problems.length > 0) process.exitCode = 1;
