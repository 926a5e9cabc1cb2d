import { Button, Group, Stack, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, api, http } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { useEdit } from '@/api/use-edit';

function RetentionForm({ days }: { days: number | null }): ReactNode {
  const t = useTranslations();
  const save = useEdit({
    opened: { originalsDays: days },
    read: () => answerOf(http.GET('/api/v1/settings/retention')),
    write: (body) => answerOf(http.PUT('/api/v1/settings/retention', { body })),
  });
  const form = useForm({ initialValues: { days: days ?? '' }, onValuesChange: () => save.reset() });
  useLeaveWarning(form.isDirty() && !save.isSuccess);
  const submit = form.onSubmit((values) =>
    save.mutate({ originalsDays: values.days === '' ? null : Number(values.days) }),
  );
  return (
    <form onSubmit={submit}>
      <Stack gap="sm">
        <Text size="sm">{t('system.retention.about')}</Text>
        <Group align="flex-end">
          <NumberInput
            label={t('system.retention.days')}
            description={t('system.retention.daysHint')}
            whole
            min={0}
            {...form.getInputProps('days')}
          />
          <Button type="submit" loading={save.isPending}>
            {t('common.save')}
          </Button>
          <output>{save.isSuccess && <Status tone="good" label={t('common.saved')} />}</output>
        </Group>
        <ProblemNotice error={save.error} />
      </Stack>
    </form>
  );
}

export function RetentionSection(): ReactNode {
  const retention = api.useQuery('get', '/api/v1/settings/retention');
  return (
    <Section title={useTranslations('system.retention')('title')}>
      <Loaded query={retention}>{({ originalsDays }) => <RetentionForm days={originalsDays ?? null} />}</Loaded>
    </Section>
  );
}
