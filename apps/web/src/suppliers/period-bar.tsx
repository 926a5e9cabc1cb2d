import { Button, Group, NativeSelect, TextInput } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { type Period, useDayFromToday, usePeriod, withQuery, YEAR_DAYS } from './period';

const PRESETS = { quarter: 90, half: 182, year: YEAR_DAYS, all: null };
const FORMATS = ['pdf', 'xlsx', 'csv'];

export function DownloadButton({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Button component="a" href={href} download variant="default" leftSection={<IconDownload size={16} aria-hidden />}>
      {children}
    </Button>
  );
}

export function Exports({ path, period }: { path: string; period: Period }): ReactNode {
  return FORMATS.map((format) => (
    <DownloadButton key={format} href={withQuery(path, { ...period, format })}>
      {format.toUpperCase()}
    </DownloadButton>
  ));
}

/** A year is typed digit by digit, so the day is passed on only once it can be meant. */
function DayField({
  label,
  day = '',
  onChange,
}: {
  label: string;
  day: string | undefined;
  onChange: (day: string) => void;
}): ReactNode {
  const [typed, setTyped] = useState<string>();
  return (
    <TextInput
      type="date"
      label={label}
      value={typed ?? day}
      onBlur={() => setTyped(undefined)}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        if (/^((19|2\d)\d\d-|$)/.test(value)) onChange(value);
      }}
    />
  );
}

export function PeriodBar(): ReactNode {
  const t = useTranslations();
  const [period, change] = usePeriod();
  const dayFromToday = useDayFromToday();
  const modules = api.useQuery('get', '/api/v1/modules').data ?? [];
  const presets = (Object.keys(PRESETS) as (keyof typeof PRESETS)[]).map((name) => {
    const days = PRESETS[name];
    return { value: days === null ? '' : dayFromToday(-days), label: t(`suppliers.periods.${name}`) };
  });
  const chosen = presets.find(({ value }) => !period.to && value === (period.from ?? ''));
  return (
    <Group gap="sm">
      <NativeSelect
        label={t('suppliers.period')}
        data={[...presets, { value: 'custom', label: t('suppliers.periods.custom'), disabled: true }]}
        value={chosen?.value ?? 'custom'}
        onChange={(event) => change({ from: event.currentTarget.value, to: undefined })}
      />
      <DayField label={t('suppliers.from')} day={period.from} onChange={(from) => change({ from })} />
      <DayField label={t('suppliers.to')} day={period.to} onChange={(to) => change({ to })} />
      <NativeSelect
        label={t('common.module')}
        data={[{ value: '', label: t('suppliers.allModules') }, ...modules.map(({ id }) => id)]}
        value={period.module ?? ''}
        onChange={(event) => change({ module: event.currentTarget.value })}
      />
    </Group>
  );
}
