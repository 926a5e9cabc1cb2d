import { Button, Stack, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { SigningPassword } from '@/identity/signing';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { Impact } from './impact';
import { moduleHref } from './links';

/** Mount it anew for each version of the draft, so that the impact and the signature belong to the one on screen. */
export function Approval({ draft: { id, version, replaces } }: { draft: Schemas['ModuleDraft'] }): ReactNode {
  const t = useTranslations('modules');
  const router = useRouter();
  const params = { path: { id } };
  const impact = api.useQuery(
    'get',
    '/api/v1/module-drafts/{id}/impact',
    { params },
    { enabled: replaces !== null, gcTime: 0, meta: { live: false } },
  );
  const approving = api.useMutation('post', '/api/v1/module-drafts/{id}/approval', {
    onSuccess: ({ spec }) => router.push(moduleHref(spec.id)),
  });
  const form = useForm({ initialValues: { reason: '', password: '' } });
  useLeaveWarning(form.values.reason !== '');
  return (
    <>
      {replaces !== null && (
        <Section title={t('impact.title')}>
          <Loaded query={impact}>{(data) => <Impact impact={data} />}</Loaded>
        </Section>
      )}
      <Section title={t('approval')}>
        <form
          onSubmit={form.onSubmit((signing) => approving.mutate({ params, body: { ...signing, version, replaces } }))}
        >
          <Stack maw={520} gap="sm">
            <Text size="sm" c="dimmed">
              {t('approvalAbout')}
            </Text>
            <Textarea
              label={t('reason')}
              required
              autosize
              minRows={2}
              data-longest={2000}
              {...form.getInputProps('reason')}
            />
            <SigningPassword {...form.getInputProps('password')} />
            <ProblemNotice error={approving.error} />
            <Button
              type="submit"
              w="fit-content"
              loading={approving.isPending}
              disabled={replaces !== null && (!impact.data || impact.isFetching)}
            >
              {t('approve', { revision: (replaces ?? 0) + 1 })}
            </Button>
          </Stack>
        </form>
      </Section>
    </>
  );
}
