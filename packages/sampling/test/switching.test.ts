import type { Severity, Standard } from '@panelgate/contracts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  findPlan,
  limitNumber,
  type LotResult,
  type PlanRequest,
  replaySwitching,
  type SwitchingEvent,
} from '../src/index.js';

const ACTIONS = { '+': 'approve-reduced', '~': 'irregular-production', '!': 'tighten', '>': 'resume' } as const;

function lot(request: Partial<PlanRequest>, defectives: number | 'Re'): LotResult {
  const plan = findPlan({ lotSize: 1000, aql: 2.5, ...request });
  const { sampleSize, accept, reject } = plan.stages[0]!;
  const found = defectives === 'Re' ? reject : defectives;
  const outcome = found >= reject ? 'rejected' : found > accept! ? 'accepted-in-gap' : 'accepted';
  return { kind: 'lot', plan, outcome, inspected: sampleSize, defectives: found };
}

/** A digit is a lot with that many defectives, R a rejected lot, a sign an action. Normal is 80:5/6 unless changed. */
function history(script: string, request: Partial<PlanRequest> = {}): SwitchingEvent[] {
  const events: SwitchingEvent[] = [];
  for (const step of script) {
    const { state } = statusAfter(events, request.standard);
    const severity: Severity = state === 'discontinued' ? 'tightened' : state;
    if (step in ACTIONS) events.push({ kind: ACTIONS[step as keyof typeof ACTIONS] });
    else events.push(lot({ ...request, severity }, step === 'R' ? 'Re' : Number(step)));
  }
  return events;
}

function statusAfter(events: SwitchingEvent[], standard: Standard = 'MIL-STD-105E') {
  return replaySwitching(events, { standard }).status;
}

const run = (script: string, request: Partial<PlanRequest> = {}) =>
  statusAfter(history(script, request), request.standard);
const TEN = '0000000000';

test.each([
  ['', 'normal: inspection starts on normal'],
  ['0R00R', 'tightened: 2 of the last 4 lots rejected'],
  ['R000R', 'tightened: 2 of the last 5 lots rejected'],
  ['R0000R', 'normal: inspection starts on normal'],
  ['RR0000R0000', 'tightened: 2 of the last 2 lots rejected'],
  ['RR00000', 'normal: 5 lots in a row accepted on tightened'],
  ['RRRRRR', 'tightened: 2 of the last 2 lots rejected'],
  ['RRR0R0R0R0R', 'discontinued: 5 lots rejected on tightened'],
  ['RRRRRR00000RRR', 'tightened: 2 of the last 2 lots rejected'],
  ['RRRRRRR00000!', 'discontinued: 5 lots rejected on tightened'],
  ['RRRRRRR>RRRR', 'tightened: resumed after corrective action'],
  [TEN, 'normal: inspection starts on normal'],
  ['000000000+0', 'normal: inspection starts on normal'],
  ['5540000000+', 'reduced: approved after 10 lots accepted in a row, with 14 defective in 800 units (limit 14)'],
  ['5550000000+', 'normal: inspection starts on normal'],
  ['55500000000+', 'reduced: approved after 10 lots accepted in a row, with 10 defective in 800 units (limit 14)'],
  [`${TEN}+R`, 'normal: a lot was rejected on reduced'],
  [`${TEN}+3`, 'normal: a lot on reduced had 3 defective, between Ac and Re'],
  [`${TEN}+2~+`, 'normal: production became irregular'],
  [`${TEN}+!`, 'tightened: ordered by a quality engineer'],
])('105E after "%s" is %s', (script, reason) => {
  expect(run(script).reason.message).toBe(reason);
});

test('105D discontinues after ten lots on tightened, unless the tenth ends the spell', () => {
  const request = { standard: 'MIL-STD-105D' } as const;
  expect(run('RRRRRRRRRRR', request).state).toBe('tightened');
  expect(run('RR0000R0000R', request).reason.message).toBe('discontinued: 10 lots in a row stayed on tightened');
  expect(run('RR0000R00000', request).state).toBe('normal');
});

test('a datasheet’s own discontinuation rule comes before the edition’s', () => {
  const events = history('RRRRRRR').map((event) => ({ ...event, discontinuation: 'ten-on-tightened' as const }));
  expect(statusAfter(events).state).toBe('tightened');
});

test('small samples need more than ten lots for a limit number', () => {
  const request = { lotSize: 200, aql: 0.65 };
  expect([319, 320].map((units) => limitNumber(units, 0.65))).toEqual([null, 0]);
  expect(run('0'.repeat(15), request).outlook[1]!.code).toBe('reduced-needs-units');
  expect(run('0'.repeat(16), request).actions).toContain('approve-reduced');
});

describe('the ISO switching score', () => {
  const score = (script: string, aql: number) => run(script, { standard: 'ISO-2859-1', aql }).outlook[1]!.params.score;

  test('adds 3 where one AQL step tighter would also accept, else resets', () => {
    expect(['033', '034', '0340'].map((script) => score(script, 2.5))).toEqual([9, 0, 3]);
  });

  test('adds 2 for an accepted lot with Ac 0 or 1', () => {
    expect(['011', '01R'].map((script) => score(script, 0.65))).toEqual([6, 0]);
  });

  test('allows reduced at 30, whatever the limit number', () => {
    expect(run('3333333333+', { standard: 'GB/T-2828.1' }).reason.message).toMatch(/switching score of 30/);
    expect(run('333333333+', { standard: 'GB/T-2828.1' }).state).toBe('normal');
  });
});

test('lots received before a switch to tightened do not earn normal back, but their rejections count', () => {
  const onNormal = (defectives: number | 'Re') => Array.from({ length: 5 }, () => lot({}, defectives));
  expect(statusAfter([...history('RR'), ...onNormal(0)]).state).toBe('tightened');
  expect(statusAfter([...history('RR'), ...onNormal('Re')]).state).toBe('discontinued');
});

test('an approval lapses when a qualifying lot is overturned', () => {
  expect(statusAfter(history(`${TEN}+`).with(4, lot({}, 'Re'))).state).toBe('normal');
});

const scripts = fc.string({ unit: fc.constantFrom(...'000003RR+~>'.split('')), maxLength: 30, size: 'max' });

test('resubmitted, undecided, overruled, c=0 and 100% lots never change anything', () => {
  const bystanders = fc.constantFrom<LotResult>(
    { ...lot({}, 'Re'), resubmitted: true },
    { ...lot({}, 0), resubmitted: true },
    { ...lot({}, 0), outcome: 'continue' },
    { ...lot({}, 0), overruled: true },
    lot({ standard: 'C0' }, 'Re'),
    lot({ fullInspection: true }, 0),
  );
  const holds = fc.property(scripts, bystanders, fc.nat(30), (script, bystander, place) => {
    const events = history(script);
    expect(statusAfter(events.toSpliced(place, 0, bystander))).toEqual(statusAfter(events));
  });
  fc.assert(holds, { seed: 8 });
});

test('"one rejection from tightened" is true exactly when it is', () => {
  const holds = fc.property(scripts, (script) => {
    const now = run(script);
    expect(now.oneRejectionFromTightened).toBe(now.state !== 'tightened' && run(`${script}R`).state === 'tightened');
  });
  fc.assert(holds, { seed: 9 });
});
