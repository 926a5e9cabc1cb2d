import type { UseQueryResult } from '@tanstack/react-query';
import { api, type Problem, type Schemas } from '@/api/client';

export type Lot = Schemas['Lot'];

/** A lot that follows its analyses' progress live. No event tells that a station has gone silent: `pollMs` finds out. */
export function useLot(id: string, pollMs?: number): UseQueryResult<Lot, Problem> {
  return api.useQuery(
    'get',
    '/api/v1/lots/{id}',
    { params: { path: { id } } },
    {
      meta: { live: ['analysis'] },
      refetchInterval: ({ state }) => (state.data && state.data.status !== 'decided' && pollMs) || false,
    },
  );
}
