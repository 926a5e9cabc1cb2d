import { Button } from '@mantine/core';
import { IconPlayerTrackNext } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { useProblemToast } from '@/kit/notice';

/** In a simulated lab, skips to the next task, or to one test's. */
export function FastForward({ testId }: { testId?: string }): ReactNode {
  const t = useTranslations('lab');
  const skip = api.useMutation('post', '/api/v1/lab/clock/skips', { onError: useProblemToast() });
  if (!useMay()('lab')) return null;
  return (
    <Button
      variant="default"
      leftSection={<IconPlayerTrackNext size={16} aria-hidden />}
      title={t('fastForwardHint')}
      loading={skip.isPending}
      onClick={() => skip.mutate({ body: { testId } })}
    >
      {t('fastForward')}
    </Button>
  );
}
