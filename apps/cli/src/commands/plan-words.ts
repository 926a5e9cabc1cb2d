import type { SamplingPlan } from '@panelgate/contracts';
import {
  formatAql,
  formatChance,
  formatQuality,
  MAX_PERCENT_AQL,
  type OcModel,
  type OperatingPoint,
  type PlanRisks,
} from '@panelgate/sampling';

export interface PlanReport extends SamplingPlan {
  oc: PlanRisks & { model: OcModel; points: OperatingPoint[] };
}

const COLUMNS = ['Sample', 'Size', 'In all', 'Ac', 'Re'];

function heading(plan: SamplingPlan): string[] {
  const { standard, severity, type, codeLetter, planLetter } = plan;
  const aql = `AQL ${formatAql(plan.aql)}`;
  if (plan.fullInspection) return [`100% inspection, ${aql}`];
  if (codeLetter === null) return [`c=0 plan, ${aql}`];
  const arrow = planLetter === codeLetter ? '' : `; the table's arrow leads to ${planLetter}`;
  return [`${standard}, ${severity} inspection, ${type} sampling, ${aql}`, `Code letter ${codeLetter}${arrow}`];
}

function stageTable({ stages }: SamplingPlan): string[] {
  let inAll = 0;
  const rows = stages.map(({ sampleSize, accept, reject }, index) => {
    inAll += sampleSize;
    return [index + 1, sampleSize, inAll, accept ?? '#', reject];
  });
  return [COLUMNS, ...rows].map((row) => row.map((cell) => String(cell).padStart(7)).join(' '));
}

function notes({ stages }: SamplingPlan): string[] {
  const last = stages.at(-1);
  const hasGap = last !== undefined && last.reject - (last.accept ?? 0) > 1;
  return [
    ...(stages.some(({ accept }) => accept === null) ? ['# The lot cannot be accepted on this sample.'] : []),
    ...(hasGap ? ['A final count between Ac and Re accepts the lot, and brings normal inspection back.'] : []),
  ];
}

function risks({ aql, oc, stages }: PlanReport): string[] {
  const measure = (quality: number): string =>
    `${formatQuality(quality)}${aql > MAX_PERCENT_AQL ? ' defects per 100 units' : '% defective'}`;
  const lot = (quality: number): string => `a lot ${aql > MAX_PERCENT_AQL ? 'with' : 'that is'} ${measure(quality)}`;
  return [
    ...oc.points.map(({ quality, pa, asn }) => {
      const effort = stages.length > 1 ? `, after ${asn.toFixed(1)} units on average` : '';
      return `This plan accepts ${lot(quality)} ${formatChance(pa)} of the time${effort}.`;
    }),
    `Producer's risk: it rejects a lot at the AQL ${formatChance(oc.producersRisk)} of the time.`,
    oc.limitingQuality === null
      ? "Consumer's risk: it accepts even the worst lot."
      : `Consumer's risk: it falls to 10% for ${lot(oc.limitingQuality)}.`,
    `AOQL: if rejected lots are screened, what passes averages at most ${measure(oc.aoql)}.`,
    `(${oc.model} model)`,
  ];
}

export function planInWords(report: PlanReport): string {
  return [...heading(report), '', ...stageTable(report), ...notes(report), '', ...risks(report)].join('\n');
}
