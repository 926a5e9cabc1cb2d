import type { Level, SamplingPlan } from '@panelgate/contracts';

export const schemeHref = (id: string): string => `/sampling-scheme?id=${id}`;

/** The calculator, with these plans to compare. */
export function plannerHref(lotSize: number, level: Level, plans: SamplingPlan[]): string {
  const query = new URLSearchParams({ lotSize: String(lotSize) });
  for (const { standard, fullInspection, aql, severity, type, codeLetter } of plans) {
    query.append('plan', [fullInspection ? 'full' : standard, level, aql, severity, type, codeLetter].join(','));
  }
  return `/planner?${query}`;
}
