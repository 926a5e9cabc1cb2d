import { type Capability, type Random, seededRandom, type Stress, type WorkingCalendar } from '@panelgate/contracts';
import type { Job, Problem, Resource, RunningWork } from '@panelgate/scheduling';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

function steady(temperatureC: number, hours: number, percent?: number): Stress {
  return { kind: 'steady', temperatureC, toleranceC: 2, hours, humidity: percent ? { percent, tolerance: 5 } : null };
}

function cycle(shock: boolean, cycles: number, dwells: [number, number][]): Stress {
  const steps = dwells.map(([temperatureC, minutes]) => ({ temperatureC, minutes }));
  return { kind: 'cycle', shock, cycles, steps, toleranceC: 2 };
}

/** The kinds of test that LCD datasheets list. */
const CHAMBER_TESTS: [Stress, boolean][] = [
  [steady(80, 240), false],
  [steady(-30, 240), false],
  [steady(70, 240), true],
  [steady(-20, 240), true],
  [steady(70, 120), true],
  [steady(-20, 120), true],
  [steady(60, 240, 90), true],
  [steady(50, 120, 90), false],
  [
    cycle(false, 10, [
      [-20, 30],
      [25, 5],
      [70, 30],
      [25, 5],
    ]),
    false,
  ],
];
const OTHER_TESTS: [Stress, boolean][] = [
  [
    cycle(true, 100, [
      [-30, 30],
      [70, 30],
    ]),
    false,
  ],
  [{ kind: 'vibration', minutes: 360, maxHz: 55 }, false],
  [{ kind: 'shock', minutes: 60, peakG: 100 }, false],
  [{ kind: 'drop', minutes: 45, heightCm: 100 }, false],
  [{ kind: 'esd', minutes: 90, kilovolts: 8 }, false],
];
const OTHER_EQUIPMENT: Capability[] = [
  { kind: 'shock-chamber', slots: 20, poweredSlots: 0, minC: -55, maxC: 125, rampCPerMinute: 20 },
  { kind: 'shaker', slots: 10, maxHz: 2000, maxG: 100 },
  { kind: 'drop-tester', maxHeightCm: 150 },
  { kind: 'esd-gun', maxKilovolts: 15 },
];
const ZONES = ['Asia/Shanghai', 'Europe/Berlin', 'America/Los_Angeles', 'Asia/Kathmandu', 'Australia/Lord_Howe'];
const SHIFTS = [
  [{ from: '08:00', to: '17:00' }],
  [
    { from: '08:30', to: '12:00' },
    { from: '13:00', to: '17:30' },
  ],
  [
    { from: '06:00', to: '14:00' },
    { from: '14:00', to: '22:00' },
  ],
  [{ from: '22:00', to: '06:00' }],
];
const RECOVERIES = [
  { minMinutes: 120, maxMinutes: 240 },
  { minMinutes: 120, maxMinutes: 240 },
  { minMinutes: 120, maxMinutes: null },
  { minMinutes: 240, maxMinutes: null },
];

export interface CaseShape {
  tests: number;
  chambers: number;
  /** One each of shock chamber, shaker, drop tester and ESD gun, and tests for them. */
  mechanical: boolean;
  /** Due dates fall within this many days. */
  dueWithinDays: number;
  /** Pins, running work, open-ended breakdowns, second sites and tests that nothing can run. */
  awkward: boolean;
}

class Dice {
  constructor(private readonly random: Random) {}

  between(low: number, high: number): number {
    return low + Math.floor(this.random() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  chance(probability: number): boolean {
    return this.random() < probability;
  }
}

function drawCalendar(dice: Dice, now: number): WorkingCalendar {
  const dates = (count: number): string[] =>
    Array.from({ length: count }, () => new Date(now + dice.between(0, 60) * DAY).toISOString().slice(0, 10));
  return {
    timeZone: dice.pick(ZONES),
    weekdays: dice.pick([
      [1, 2, 3, 4, 5],
      [1, 2, 3, 4, 5],
      [1, 2, 3, 4, 5, 6],
      [7, 1, 2, 3, 4],
    ]),
    shifts: dice.pick(SHIFTS),
    holidays: dates(dice.between(0, 6)),
    extraWorkdays: dates(dice.between(0, 2)),
  };
}

function drawChamber(dice: Dice, doesEverything: boolean): Capability {
  return {
    kind: 'chamber',
    slots: dice.pick([10, 20, 30]),
    poweredSlots: doesEverything ? 10 : dice.pick([0, 5, 10]),
    minC: doesEverything ? -40 : dice.pick([-40, -40, -20, 10]),
    maxC: dice.pick([85, 150]),
    rampCPerMinute: dice.pick([1, 2, 3]),
    humidity: doesEverything || dice.chance(0.4) ? { min: 20, max: 95 } : null,
  };
}

function drawResources(dice: Dice, shape: CaseShape, now: number): Resource[] {
  const chambers = Array.from({ length: shape.chambers }, (_, index) =>
    drawChamber(dice, index % 4 === 0 && !shape.awkward),
  );
  return [...chambers, ...(shape.mechanical ? OTHER_EQUIPMENT : [])].map((capability, index) => ({
    id: `r${index}`,
    name: `Equipment ${index}`,
    capability,
    handlingMinutes: dice.pick([15, 30]),
    downtime: Array.from({ length: dice.between(0, 2) }, () => {
      const from = now + dice.between(-24, 24 * 50) * HOUR;
      return { from, to: shape.awkward && dice.chance(0.15) ? null : from + dice.between(2, 72) * HOUR };
    }),
    calendar: shape.awkward && dice.chance(0.2) ? drawCalendar(dice, now) : undefined,
  }));
}

function drawJob(dice: Dice, shape: CaseShape, now: number, index: number): Job {
  const [stress, powered] = dice.pick(shape.mechanical ? [...CHAMBER_TESTS, ...OTHER_TESTS] : CHAMBER_TESTS);
  const releaseAt = now + (dice.chance(0.5) ? -dice.between(0, 100) : dice.between(0, shape.dueWithinDays * 8)) * HOUR;
  return {
    id: `t${index}`,
    stress,
    powered,
    samples: dice.pick([5, 5, 5, 8, 10]),
    recovery: dice.pick(RECOVERIES),
    inspectionMinutes: dice.pick([30, 60]),
    releaseAt,
    dueAt: Math.max(releaseAt + 7 * DAY, now + dice.between(0, shape.dueWithinDays * 24) * HOUR),
    weight: dice.pick([1, 1, 3, 3, 10]),
  };
}

/** A seeded lab and its backlog. Its start falls anywhere in a year, so that many cases span a change of the clocks. */
export function drawCase(seed: number, shape: CaseShape): Problem {
  const dice = new Dice(seededRandom(seed));
  const now = Date.UTC(2027, 0, 1) + dice.between(0, 365 * 24) * HOUR;
  const calendar = drawCalendar(dice, now);
  const resources = drawResources(dice, shape, now);
  const jobs = Array.from({ length: shape.tests }, (_, index) => drawJob(dice, shape, now, index));
  const running: RunningWork[] = [];
  if (!shape.awkward) return { now, calendar, resources, jobs, running };

  for (const job of jobs) {
    const resourceId = dice.pick(resources).id;
    const place = { resourceId, loadAt: now + dice.between(0, 14 * 48) * 30 * MINUTE };
    const twin = jobs.find((other) => other.pin && other.stress === job.stress);
    if (dice.chance(0.1) && !running.some((work) => work.resourceId === resourceId)) {
      const loadAt = now - dice.between(1, 10_000) * MINUTE;
      const readyAt = now + dice.between(-600, 10_000) * MINUTE;
      running.push({ resourceId, jobIds: [job.id], loadAt, stressAt: loadAt, readyAt });
    } else if (dice.chance(0.25)) job.pin = twin?.pin ?? place;
    else if (dice.chance(0.3)) job.previous = place;
  }
  return { now: now + dice.between(0, 59_999), calendar, resources, jobs, running };
}
