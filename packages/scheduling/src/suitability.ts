import type { Capability, MessageParams, Sentence, Stress, MessageCode } from '@panelgate/contracts';
import type { Job } from './problem.js';

type Demand = Pick<Job, 'stress' | 'samples' | 'powered'>;

interface Requirement {
  isMetBy(capability: Capability): boolean;
  lack: Sentence;
}

const EQUIPMENT_NAMES: Record<Capability['kind'], string> = {
  chamber: 'chamber',
  'shock-chamber': 'shock chamber',
  shaker: 'shaker',
  'drop-tester': 'drop tester',
  'esd-gun': 'ESD gun',
};

function kindsFor(stress: Stress): [Capability['kind'], ...Capability['kind'][]] {
  switch (stress.kind) {
    case 'steady':
      return ['chamber'];
    case 'cycle':
      return stress.shock ? ['shock-chamber'] : ['chamber', 'shock-chamber'];
    case 'vibration':
    case 'shock':
      return ['shaker'];
    case 'drop':
      return ['drop-tester'];
    case 'esd':
      return ['esd-gun'];
  }
}

function temperaturesOf(stress: Stress): number[] {
  if (stress.kind === 'steady') return [stress.temperatureC];
  if (stress.kind !== 'cycle') return [];
  const all = stress.steps.map((step) => step.temperatureC);
  return [Math.min(...all), Math.max(...all)];
}

function celsius(temperatureC: number): string {
  return `${String(temperatureC).replace('-', '−')} °C`;
}

/** In the order in which a planner would ask: the kind of equipment, its range, then its room. */
function requirementsOf({ stress, samples, powered }: Demand): Requirement[] {
  const kinds = kindsFor(stress);
  const name = EQUIPMENT_NAMES[kinds[0]];
  const requirements: Requirement[] = [];
  const need = (code: MessageCode, message: string, params: MessageParams, isMetBy: Requirement['isMetBy']): void => {
    requirements.push({ isMetBy, lack: { code, message, params: { equipment: kinds[0], ...params } } });
  };
  const needReach = (value: string, isMetBy: Requirement['isMetBy']): void =>
    need('out-of-reach', `no ${name} reaches ${value}`, { value }, isMetBy);

  need('no-equipment', `the lab has no ${name}`, {}, (it) => kinds.includes(it.kind));
  const reached: number[] = [];
  for (const temperatureC of temperaturesOf(stress)) {
    reached.push(temperatureC);
    const value = reached.map(celsius).join(' … ');
    needReach(value, (it) => 'minC' in it && it.minC <= temperatureC && temperatureC <= it.maxC);
  }
  if (stress.kind === 'steady' && stress.humidity) {
    const { percent } = stress.humidity;
    needReach(`${celsius(stress.temperatureC)}, ${percent} %RH`, (it) => {
      const range = it.kind === 'chamber' ? it.humidity : null;
      return range !== null && range.min <= percent && percent <= range.max;
    });
  }
  if (stress.kind === 'vibration') needReach(`${stress.maxHz} Hz`, (it) => 'maxHz' in it && it.maxHz >= stress.maxHz);
  if (stress.kind === 'shock') needReach(`${stress.peakG} G`, (it) => 'maxG' in it && it.maxG >= stress.peakG);
  if (stress.kind === 'drop') {
    needReach(`${stress.heightCm} cm`, (it) => 'maxHeightCm' in it && it.maxHeightCm >= stress.heightCm);
  }
  if (stress.kind === 'esd') {
    needReach(`${stress.kilovolts} kV`, (it) => 'maxKilovolts' in it && it.maxKilovolts >= stress.kilovolts);
  }
  need('too-few-slots', `no suitable ${name} has ${samples} slots`, { samples }, (it) => hasRoom(it, samples, 0));
  if (powered) {
    const message = `no suitable ${name} has ${samples} powered slots`;
    need('too-few-powered-slots', message, { samples }, (it) => hasRoom(it, samples, samples));
  }
  return requirements;
}

export function hasRoom(capability: Capability, samples: number, poweredSamples: number): boolean {
  if ('slots' in capability && samples > capability.slots) return false;
  return !('poweredSlots' in capability) || poweredSamples <= capability.poweredSlots;
}

/** The equipment that can run a test, or the first thing that all of it lacks. */
export function findSuitable<Equipment extends { capability: Capability }>(
  demand: Demand,
  equipment: readonly Equipment[],
): { suitable: readonly Equipment[]; lack: Sentence | null } {
  let suitable = equipment;
  for (const requirement of requirementsOf(demand)) {
    suitable = suitable.filter(({ capability }) => requirement.isMetBy(capability));
    if (suitable.length === 0) return { suitable, lack: requirement.lack };
  }
  return { suitable, lack: null };
}
