import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect } from 'react';
import { api, http, type Problem, type Schemas } from '@/api/client';
import { useProblemToast } from '@/kit/notice';

export type Rig = Schemas['Rig'];
export type Bench = Schemas['BenchStatus'];

const RAILS_EVERY_MS = 400;
/** An agent that has gone announces nothing, so a list must ask. */
const LIST_EVERY_MS = 10_000;
const PRESENCE_EVERY_MS = { manual: 1000, other: 20_000 };

export const rigHref = (id: string): string => `/rig?id=${id}`;
export const runHref = (id: string): string => `/rig-run?id=${id}`;

export function isPowered({ bench }: Rig): boolean {
  return bench?.state === 'running' || bench?.state === 'manual';
}

export function useRigs(): UseQueryResult<Rig[], Problem> {
  return api.useQuery('get', '/api/v1/rigs', {}, { meta: { live: ['rig'] }, refetchInterval: LIST_EVERY_MS });
}

export function useRig(id: string): UseQueryResult<Rig, Problem> {
  const path = { params: { path: { id } } };
  return api.useQuery('get', '/api/v1/rigs/{id}', path, {
    meta: { live: false },
    refetchInterval: ({ state }) => (state.data ? RAILS_EVERY_MS : false),
  });
}

export function useRigCommand(id: string): (command: Schemas['RigHandCommand']) => void {
  const { mutate } = api.useMutation('post', '/api/v1/rigs/{id}/commands', { onError: useProblemToast() });
  return (body) => mutate({ params: { path: { id } }, body });
}

/** Keeps the hold, and with `manual` the panel's power, for as long as the component is on screen. */
export function usePresence({ id, holder }: Rig, manual: boolean): void {
  const isHolder = holder?.isCaller === true;
  useEffect(() => {
    if (!isHolder) return undefined;
    const say = (): void => {
      // The agent acts on silence, so a failure needs no handling here.
      http.POST('/api/v1/rigs/{id}/presence', { params: { path: { id } }, body: { manual } }).catch(() => undefined);
    };
    say();
    const timer = window.setInterval(say, PRESENCE_EVERY_MS[manual ? 'manual' : 'other']);
    return () => window.clearInterval(timer);
  }, [id, isHolder, manual]);
}
