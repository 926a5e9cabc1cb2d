'use client';

import { Button, Group, Paper, Radio, Select, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, api, http, type Schemas } from '@/api/client';
import { NumberInput } from '@/kit/decimal-input';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Page } from '@/kit/page';
import { Status } from '@/kit/status';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { useEdit } from '@/api/use-edit';

type Settings = NonNullable<Schemas['Session']['plant']>;

const SECOND_PERSON = ['off', 'not-inspector', 'countersign'] as const;

function SettingsForm({ settings }: { settings: Settings }): ReactNode {
  const t = useTranslations('identity.settings');
  const common = useTranslations('common');
  const save = useEdit({
    opened: settings,
    read: () => answerOf(http.GET('/api/v1/settings/plant')),
    write: (body) => answerOf(http.PUT('/api/v1/settings/plant', { body })),
  });
  const form = useForm({
    initialValues: { ...settings, claimDays: settings.claimDays ?? '', dateCodeMonths: settings.dateCodeMonths ?? '' },
    onValuesChange: () => save.reset(),
  });
  useLeaveWarning(form.isDirty() && !save.isSuccess);
  const zones = [...new Set([settings.timeZone, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  const submit = form.onSubmit(({ claimDays, dateCodeMonths, ...values }) =>
    save.mutate({
      ...values,
      claimDays: claimDays === '' ? null : Number(claimDays),
      dateCodeMonths: dateCodeMonths === '' ? null : Number(dateCodeMonths),
    }),
  );
  const days = { min: 0, whole: true };
  return (
    <form onSubmit={submit}>
      <Stack>
        <TextInput label={t('name')} description={t('nameHint')} required {...form.getInputProps('name')} />
        <Select
          label={t('timeZone')}
          data={zones}
          searchable
          limit={50}
          allowDeselect={false}
          {...form.getInputProps('timeZone')}
        />
        <NumberInput
          label={t('inspectionDays')}
          description={t('inspectionDaysHint')}
          required
          {...days}
          {...form.getInputProps('inspectionDays')}
        />
        <NumberInput
          label={t('claimDays')}
          description={t('claimDaysHint')}
          {...days}
          {...form.getInputProps('claimDays')}
        />
        <NumberInput
          label={t('dateCodeMonths')}
          description={t('dateCodeMonthsHint')}
          whole
          min={1}
          max={600}
          {...form.getInputProps('dateCodeMonths')}
        />
        <Radio.Group label={t('secondPerson')} {...form.getInputProps('secondPerson')}>
          {SECOND_PERSON.map((rule) => (
            <Radio key={rule} value={rule} label={t(`secondPersonRules.${rule}`)} mt="xs" />
          ))}
        </Radio.Group>
        <ProblemNotice error={save.error} />
        <Group>
          <Button type="submit" loading={save.isPending}>
            {common('save')}
          </Button>
          <output>{save.isSuccess && <Status tone="good" label={common('saved')} />}</output>
        </Group>
      </Stack>
    </form>
  );
}

export function SettingsPage(): ReactNode {
  const settings = api.useQuery('get', '/api/v1/settings/plant');
  return (
    <Page title={useTranslations('common')('nav.settings')}>
      <Paper withBorder p="md" maw={640}>
        <Loaded query={settings}>{(values) => <SettingsForm settings={values} />}</Loaded>
      </Paper>
    </Page>
  );
}
