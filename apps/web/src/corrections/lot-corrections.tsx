import { Box, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { Section } from '@/kit/page';
import type { Lot } from '@/lots/use-lot';

function Correction({ correction }: { correction: Schemas['LotCorrection'] }): ReactNode {
  const t = useTranslations();
  const formats = useFormats();
  const { action, at, by, reason, fields, serial, verdict, otherLots } = correction;
  const what = t(`audit.actions.${action.replace('.', '_') as 'lot_corrected'}`);
  const unit =
    action !== 'unit.renamed' && serial && (verdict ? `${serial} (${t(`common.verdicts.${verdict}`)})` : serial);
  const shown = (field: string, value: string | number | null): string =>
    value === null ? '–' : field === 'resubmissionOf' ? t('common.yes') : String(value);
  const changes = fields.map(
    ({ field, before, after }) =>
      `${t(`corrections.fields.${field}`)}: ${shown(field, before)} → ${shown(field, after)}`,
  );
  return (
    <Box component="li" style={{ overflowWrap: 'anywhere' }}>
      <Text size="sm">
        <b>{what}</b> {[unit, ...changes, ...otherLots].filter(Boolean).join(' · ')}
      </Text>
      <Text size="xs" c="dimmed">
        {[formats.time(at), by, reason].join(' · ')}
      </Text>
    </Box>
  );
}

export function LotCorrections({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('corrections');
  const corrections =
    api.useQuery('get', '/api/v1/lots/{id}/corrections', { params: { path: { id: lot.id } } }).data ?? [];
  if (corrections.length === 0) return null;
  return (
    <Section title={t('title')}>
      <Stack component="ol" gap={6} m={0} p={0} style={{ listStyle: 'none' }}>
        {corrections.map((correction, index) => (
          <Correction key={index} correction={correction} />
        ))}
      </Stack>
    </Section>
  );
}
