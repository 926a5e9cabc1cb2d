import { useQuery } from '@tanstack/react-query';
import type { paths } from '@/generated/api';
import { answerOf, http } from './client';

type ListPath = '/api/v1/lots' | '/api/v1/nonconformances' | '/api/v1/corrective-actions' | '/api/v1/sampling-schemes';
type Filter<Path extends ListPath> = paths[Path]['get']['parameters']['query'];
type Items<Path extends ListPath> = paths[Path]['get']['responses'][200]['content']['application/json']['items'];

const PAGE_SIZE = 500;

async function readAll(path: ListPath, filter: object | undefined): Promise<unknown[]> {
  const items: unknown[] = [];
  for (let page = 1; ; page += 1) {
    const query = { ...filter, page, pageSize: PAGE_SIZE };
    const answer = await answerOf(http.GET(path, { params: { query } }));
    items.push(...answer.items);
    if (!answer.hasMore) return items;
  }
}

/** Every page of a list that its filter keeps short, for a place where a first page would mislead. */
export function useWholeList<Path extends ListPath>(path: Path, query: Filter<Path>): Items<Path> {
  const { data } = useQuery({
    queryKey: ['get', path, { params: { query } }, 'whole'],
    queryFn: () => readAll(path, query),
  });
  return (data ?? []) as Items<Path>;
}
