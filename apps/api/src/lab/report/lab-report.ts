import { describeStress } from '@panelgate/contracts';
import { type Block, type Cell, renderReport } from '@panelgate/documents';
import { DateTime } from 'luxon';
import { PLANT_SETTINGS, readSettings, type Tx } from '../../platform/index.js';
import { type RequestView, showRequest } from '../requests/show-request.js';
import { showAnalysis, showTest, type TestView } from '../requests/show-test.js';
import { plotLog } from '../runs/show-log.js';
import type { ReadOutView } from '../samples/show-samples.js';
import { analysisBlocks } from './analysis-blocks.js';
import { runBlocks } from './run-blocks.js';
import { outcomeCell, percent, type When } from './wording.js';

const SAMPLE_COLUMNS = [
  { header: 'Serial', width: 2 },
  { header: 'Read-out', width: 1.3 },
  { header: 'Current (mA)', width: 1.6 },
  { header: 'Luminance (cd/m²)', width: 1.7 },
  { header: 'Δu′v′' },
  { header: 'New or grown' },
  { header: 'Result', width: 3.2 },
];

function withDrift(value: number | null, ratio: number | null | undefined): string {
  if (value === null) return '–';
  return ratio == null ? String(value) : `${value} (${ratio >= 1 ? '+' : '−'}${percent(Math.abs(ratio - 1))})`;
}

function readOutCells(readOut: ReadOutView, unit: string): Cell[] {
  const { stage, age, changes, verdict, reasons, ruling, upset } = readOut;
  const remarks = [
    ...reasons.map(({ message }) => message),
    upset === 'cleared-by-reset' && 'Upset, cleared by a reset.',
    ruling && `Ruled by ${ruling.by}: ${ruling.reason}`,
  ].filter(Boolean);
  const result = outcomeCell(verdict);
  return [
    { before: 'Before', during: `At ${age} ${unit}`, after: 'After' }[stage],
    withDrift(readOut.supplyCurrentMa, changes?.currentRatio),
    withDrift(readOut.luminance, changes?.luminanceRatio),
    changes?.colourShift?.toFixed(4) ?? '',
    changes ? String(changes.newFindings.length + changes.grownMura.length) : '',
    stage === 'before'
      ? `Findings: ${readOut.findings.length}`
      : { tone: result.tone, text: [`${result.text}.`, ...remarks].join(' ') },
  ];
}

function sampleTable({ samples, definition }: TestView): Block {
  const unit = definition.stress.kind === 'cycle' ? 'cycles' : 'h';
  const rows = samples.flatMap(({ serial, withdrawn, readOuts }): Cell[][] => {
    if (withdrawn !== null || readOuts.length === 0)
      return [[serial, '', '', '', '', '', withdrawn ? `Withdrawn: ${withdrawn}` : '']];
    return readOuts.map((readOut, index) => [
      { text: index === 0 ? serial : '', bold: true },
      ...readOutCells(readOut, unit),
    ]);
  });
  return { type: 'table', columns: SAMPLE_COLUMNS, rows, empty: 'No samples have been taken.' };
}

async function testBlocks(tx: Tx, test: TestView, when: When): Promise<Block[]> {
  const { title, stress, powered, method, source, recoveryHours, rules } = test.definition;
  const inspected = test.samples
    .flatMap(({ readOuts }) => readOuts.filter(({ stage }) => stage === 'after').map(({ takenAt }) => takenAt))
    .sort();
  const criteria = [...rules.criteria, `Current at ${rules.failsAtCurrentRatio} times its first reading.`];
  const items: [string, Cell][] = [
    ['Result', outcomeCell(test.status)],
    ['Conditions', `${describeStress(stress)}, ${powered ? 'powered' : 'not powered'}. ${method}`],
    ['Source', source ? `Datasheet, section ${source.section}` : 'Custom test'],
    [
      'Recovery',
      `${recoveryHours.min} to ${recoveryHours.max} h${inspected[0] ? `; inspected ${when(inspected[0])} to ${when(inspected.at(-1)!)}` : ''}`,
    ],
    ['Failure criteria', criteria.join(' ')],
  ];
  if (test.nonconformance) items.push(['Nonconformance', `No. ${test.nonconformance}`]);
  if (test.note) items.push(['Cancelled because', test.note]);
  const blocks: Block[] = [
    { type: 'heading', text: title },
    { type: 'facts', items, columns: 1 },
  ];
  for (const run of test.runs) blocks.push(...runBlocks(run, await plotLog(tx, run.id), when));
  if (test.samples.length > 0) blocks.push(sampleTable(test));
  if (test.status === 'passed' || test.status === 'failed')
    blocks.push(...analysisBlocks(await showAnalysis(tx, test.id, false)));
  return blocks;
}

function summaryBlocks(request: RequestView, tests: readonly TestView[], revision: number, when: When): Block[] {
  const items: [string, Cell][] = [
    ['Result', outcomeCell(request.outcome)],
    ['Purpose', request.purpose === 'periodic' ? 'Periodic test' : 'Qualification'],
    ['Module', `${request.module}, revision ${revision}`],
    ['Supplier', request.supplier],
    ['Lot', request.lotNumber],
    ['Requested', `${when(request.requestedAt)} by ${request.requestedBy}`],
  ];
  const rows = tests.map(({ definition, samples, status }) => [
    definition.title,
    describeStress(definition.stress),
    String(definition.samples),
    String(samples.filter(({ verdict }) => verdict === 'fail').length),
    outcomeCell(status),
  ]);
  const columns = [
    { header: 'Test', width: 3 },
    { header: 'Conditions', width: 4 },
    { header: 'Samples' },
    { header: 'Failed' },
    { header: 'Result', width: 1.4 },
  ];
  const signatures = request.signatures.map(({ name, signedAt, reason }) => ({
    meaning: `Approves this report: ${request.outcome}`,
    name,
    signedAt: when(signedAt),
    ...(reason && { note: reason }),
  }));
  return [
    { type: 'facts', items, columns: 2 },
    ...(request.note ? [{ type: 'paragraph', text: request.note } as const] : []),
    { type: 'table', columns, rows },
    signatures.length > 0
      ? { type: 'signatures', items: signatures }
      : { type: 'paragraph', text: 'Draft: not signed.', tone: 'warning', bold: true },
  ];
}

export async function renderLabReport(tx: Tx, id: string, createdAt: Date): Promise<Buffer> {
  const request = await showRequest(tx, id);
  const { name, timeZone } = await readSettings(tx, PLANT_SETTINGS);
  const when: When = (instant) =>
    DateTime.fromJSDate(new Date(instant), { zone: timeZone }).toFormat('yyyy-MM-dd HH:mm');
  const { specRevision } = await tx.lot.findUniqueOrThrow({
    where: { id: request.lotId },
    select: { specRevision: { select: { revision: true } } },
  });
  const tests = await Promise.all(request.tests.map((test) => showTest(tx, test.id, false)));
  const blocks = summaryBlocks(request, tests, specRevision.revision, when);
  for (const test of tests) blocks.push(...(await testBlocks(tx, test, when)));
  return renderReport({
    title: `Reliability test report ${request.code}${request.signatures.length > 0 ? '' : ' (draft)'}`,
    subtitle: `${request.module} · ${request.supplier} · lot ${request.lotNumber}`,
    footer: `${name} · times in ${timeZone}`,
    createdAt,
    simulated: request.simulated,
    blocks,
  });
}
