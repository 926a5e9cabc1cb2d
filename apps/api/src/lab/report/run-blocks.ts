import { describeStress, type LogFlag } from '@panelgate/contracts';
import type { Block, Layer, Plot, Point } from '@panelgate/documents';
import { HOUR_MS } from '../lab-change.js';
import type { LogPlot } from '../runs/show-log.js';
import type { RunView } from '../runs/show-runs.js';
import { figure, type When } from './wording.js';

const FLAG_NAMES: Record<LogFlag['kind'], string> = {
  excursion: 'Out of tolerance',
  gap: 'Gap in the log',
  'short-dwell': 'Dwell too short; cycle not counted',
};
const FLAGS_SHOWN = 20;

function logPlot(
  run: RunView,
  log: LogPlot,
  label: string,
  value: 'temperatureC' | 'humidityPercent',
  limits: number[],
): Plot {
  const start = Date.parse(run.stressAt);
  const gaps = run.exposure?.flags.filter(({ kind }) => kind === 'gap') ?? [];
  // A line must not be drawn across a gap.
  const stretches: Point[][] = [[]];
  for (const { at, [value]: measured } of log.points) {
    if (gaps.length > 0 && at >= gaps[0]!.to) {
      gaps.shift();
      stretches.push([]);
    }
    if (measured !== null) stretches.at(-1)!.push([(at - start) / HOUR_MS, measured]);
  }
  const lines = stretches.map((points): Layer => ({
    type: points.length > 1 ? 'line' : 'points',
    points,
    tone: 'accent',
  }));
  const rules = limits.map((y): Layer => ({ type: 'rule', y, tone: 'muted' }));
  return { type: 'plot', x: { label: 'Hours from the start' }, y: { label }, layers: [...rules, ...lines] };
}

function logCharts(run: RunView, log: LogPlot): Block[] {
  const { stress } = run;
  if (log.points.length === 0 || (stress.kind !== 'steady' && stress.kind !== 'cycle')) return [];
  const band = (middle: number, tolerance: number): number[] => [middle - tolerance, middle + tolerance];
  const targets = stress.kind === 'cycle' ? stress.steps : [stress];
  const items = [
    logPlot(
      run,
      log,
      'Temperature (°C)',
      'temperatureC',
      targets.flatMap((it) => band(it.temperatureC, stress.toleranceC)),
    ),
  ];
  if (stress.kind === 'steady' && stress.humidity) {
    items.push(
      logPlot(run, log, 'Humidity (%RH)', 'humidityPercent', band(stress.humidity.percent, stress.humidity.tolerance)),
    );
  }
  return [{ type: 'charts', items, columns: items.length, height: 140 }];
}

export function runBlocks(run: RunView, log: LogPlot, when: When): Block[] {
  const { exposure, stress } = run;
  const ended =
    run.state === 'running'
      ? 'still running'
      : `${run.state === 'done' ? 'unloaded' : 'interrupted'} ${when(run.unloadAt)}`;
  const counted = stress.kind === 'cycle' ? `${run.counted} cycles counted` : `${run.counted} h within tolerance`;
  const text = [
    `${run.equipment}: ${describeStress(stress)}. Loaded ${when(run.loadAt)}, ${ended}.`,
    run.note,
    exposure && `${counted}, from ${log.count} readings; readings more than ${run.maxGapMinutes} min apart are a gap.`,
    exposure && `Flags: ${exposure.flagCount || 'none'}.`,
  ];
  const blocks: Block[] = [{ type: 'paragraph', text: text.filter(Boolean).join(' ') }, ...logCharts(run, log)];
  if (!exposure?.flagCount) return blocks;
  const rows = exposure.flags
    .slice(0, FLAGS_SHOWN)
    .map(({ kind, from, to, worst }) => [
      FLAG_NAMES[kind],
      when(from),
      figure((to - from) / HOUR_MS),
      worst
        ? [`${worst.temperatureC} °C`, worst.humidityPercent !== null && `${worst.humidityPercent} %RH`]
            .filter(Boolean)
            .join(', ')
        : '',
    ]);
  return [
    ...blocks,
    {
      type: 'table',
      columns: [{ header: 'Not counted' }, { header: 'From' }, { header: 'Hours' }, { header: 'Worst reading' }],
      rows,
    },
  ];
}
