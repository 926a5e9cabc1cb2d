import type { ModuleSpec } from '@panelgate/spec-db';
import { useRouter } from 'next/navigation';
import { api } from '@/api/client';
import { useProblemToast } from '@/kit/notice';
import { draftHref } from './links';

export interface DraftStarter {
  isPending: boolean;
  start(body: { from: string; revision?: number; spec?: ModuleSpec }): void;
}

/** Makes a draft and opens it at `tab`. */
export function useStartDraft(tab: string): DraftStarter {
  const router = useRouter();
  const { mutate, isPending } = api.useMutation('post', '/api/v1/module-drafts', {
    onSuccess: ({ id }) => router.push(`${draftHref(id)}&tab=${tab}`),
    onError: useProblemToast(),
  });
  return { isPending, start: (body) => mutate({ body }) };
}
