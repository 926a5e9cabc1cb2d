import { MutationCache, type Query, QueryCache, QueryClient } from '@tanstack/react-query';
import { http, isProblem } from './client';
import { isOutdatedBy, type Touched } from './dependencies';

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
  // What this tab's writes touched since the last refresh; null once one of them did not say.
  let written: Touched[] | null = [];
  http.use({
    onResponse: ({ request, response }) => {
      if (request.method === 'GET' || !response.ok) return;
      const header = response.headers.get('panelgate-touched');
      written = header && written ? [...written, JSON.parse(header) as Touched] : null;
    },
  });
  // Awaited, so that a form closes onto fresh data. Costly queries catch up in their own time.
  const refresh = (): Promise<void> => {
    const changes = written?.length ? written : [null];
    written = [];
    const isOutdated = (query: Query): boolean => changes.some((touched) => isOutdatedBy(touched, query));
    const isCostly = ({ meta, queryKey }: Query): boolean => meta?.live === false && queryKey[1] !== SESSION_KEY[1];
    void client.invalidateQueries({ predicate: (query) => isCostly(query) && isOutdated(query) });
    return client.invalidateQueries({ predicate: (query) => !isCostly(query) && isOutdated(query) });
  };
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    // The server says what a change touched, so no page has to list that for its mutations.
    mutationCache: new MutationCache({ onError, onSuccess: refresh }),
    defaultOptions: {
      // The server may be on this very machine, so the browser's idea of "offline" says nothing.
      queries: { networkMode: 'always', retry: (failures, error) => !isProblem(error) && failures < RETRIES },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}
