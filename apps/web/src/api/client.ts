import createFetchClient from 'openapi-fetch';
import createQueryClient from 'openapi-react-query';
import type { components, paths } from '@/generated/api';

export type Schemas = components['schemas'];
export type Problem = Schemas['Problem'];

/** For a call outside React Query. */
export const http = createFetchClient<paths>();

/** `api.useQuery('get', path)` and `api.useMutation('post', path)`, typed from the OpenAPI document. */
export const api = createQueryClient(http);

/** Whatever else a call throws means that the server was not reached. */
export function isProblem(error: unknown): error is Problem {
  return typeof error === 'object' && error !== null && 'status' in error && 'detail' in error;
}

/** What a call of `http` answered. Throws its problem. */
export async function answerOf<Result extends { data?: unknown; error?: unknown; response: Response }>(
  call: Promise<Result>,
): Promise<NonNullable<Result['data']>> {
  const { data, error, response } = await call;
  if (!response.ok) throw error ?? new Error(response.statusText);
  return data as NonNullable<Result['data']>;
}
