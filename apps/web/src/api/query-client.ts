import { MutationCache, type Query, QueryCache, QueryClient } from '@tanstack/react-query';
import { isProblem } from './client';

declare module '@tanstack/react-query' {
  interface Register {
    queryMeta: {
      /** `false`: too costly to ask again on every change. A list: these quiet subjects refresh it too. */
      live?: false | string[];
    };
  }
}

const SESSION_KEY = ['get', '/api/v1/session'];
const RETRIES = 2;

export function createQueryClient(): QueryClient {
  const onError = (error: unknown): void => {
    if (isProblem(error) && error.code === 'not-signed-in') void client.invalidateQueries({ queryKey: SESSION_KEY });
  };
  // Awaited, so that a form closes onto fresh data. Costly queries catch up in their own time.
  const refresh = (): Promise<void> => {
    const isCostly = ({ meta, queryKey }: Query): boolean => meta?.live === false && queryKey[1] !== SESSION_KEY[1];
    void client.invalidateQueries({ predicate: isCostly });
    return client.invalidateQueries({ predicate: (query) => !isCostly(query) });
  };
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    // Every change refreshes what is on screen, so no page has to list what its mutations touch.
    mutationCache: new MutationCache({ onError, onSuccess: refresh }),
    defaultOptions: {
      // The server may be on this very machine, so the browser's idea of "offline" says nothing.
      queries: { networkMode: 'always', retry: (failures, error) => !isProblem(error) && failures < RETRIES },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}
