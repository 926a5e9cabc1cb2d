import { type Permission, roleMay } from '@panelgate/contracts';
import type { UseQueryResult } from '@tanstack/react-query';
import { api, type Problem, type Schemas } from '@/api/client';

const FRESH_MS = 60_000;

export function useSessionQuery(): UseQueryResult<Schemas['Session'], Problem> {
  return api.useQuery('get', '/api/v1/session', {}, { staleTime: FRESH_MS, meta: { live: false } });
}

/** Hides what the user may not do. The API decides for itself. */
export function useMay(): (permission: Permission) => boolean {
  const role = useSessionQuery().data?.user?.role;
  return (permission) => role !== undefined && roleMay(role, permission);
}
