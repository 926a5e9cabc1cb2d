import type {
  ConnectionCheck,
  Judgement,
  Retake,
  RigReading,
  RigStep,
  RunEvent,
  RunRecord,
} from '@panelgate/contracts';
import { strandedSentence } from '@panelgate/rig';

export type RunReport = RunRecord & {
  /** What vision and the datasheet's criteria make of the photos. Absent if none were taken. */
  photos?: Pick<Judgement, 'verdict' | 'violations' | 'questions'> & { retake: Retake[] };
};

const INSTRUCTIONS: Partial<Record<RigStep['name'], string>> = {
  'warm-up': 'Warming up.',
  'touch-fingers': 'Hold all fingers of one hand on the panel.',
  'touch-grid': 'Sweep one finger over the whole panel.',
};

export function instructionFor({ name }: RigStep): string | undefined {
  return INSTRUCTIONS[name];
}

export function eventInWords({ atMs, target, action, detail }: RunEvent): string {
  return `${(atMs / 1000).toFixed(3).padStart(9)} s  ${target} ${action}${detail ? `: ${detail}` : ''}`;
}

function readingInWords({ quantity, rail, value, unit, min, max, result }: RigReading): string {
  const limits = [min !== undefined && `min ${min}`, max !== undefined && `max ${max}`].filter(Boolean).join(', ');
  const amount = value === null ? '-' : `${value} ${unit}`;
  return `  ${[quantity, rail].join(' ').padEnd(22)}${amount.padEnd(14)}${result.padEnd(12)}${limits}`.trimEnd();
}

export function runInWords(report: RunReport): string {
  const { outcome, module, simulated, cause, stranded, warnings, readings, notCovered, photos } = report;
  return [
    `${module}: ${outcome}${simulated ? ' (simulated)' : ''}`,
    ...(stranded.length > 0 && cause?.code !== 'not-safe' ? [strandedSentence(stranded).message] : []),
    ...(cause ? [cause.message] : []),
    ...readings.map(readingInWords),
    ...(cause ? [] : [`Photos: ${photos?.verdict ?? 'none taken'}`]),
    ...[...(photos?.violations ?? []), ...(photos?.questions ?? [])].map((each) => `  ${each.title}: ${each.message}`),
    ...(photos?.retake ?? []).map(({ pattern, reason }) => `  ${pattern}: ${reason}`),
    ...(!cause && notCovered.length > 0 ? [`Not measured by a rig: ${notCovered.join(', ')}`] : []),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ].join('\n');
}

export function checkInWords(instruments: ConnectionCheck): string[] {
  return instruments.map(
    ({ id, identity, problem }) =>
      `${problem ? 'FAULT' : 'ok   '} ${id.padEnd(12)} ${problem?.message ?? identity ?? ''}`,
  );
}
