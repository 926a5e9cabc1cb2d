import { Button, Code, Stack } from '@mantine/core';
import { type LabelField, type LabelWarning, nameSeparators } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Notice } from '@/kit/notice';
import { type Carton, cartonCount, fieldsOf, type Known, moduleOf } from './label-values';

interface Props {
  carton: Carton;
  known: Known;
  onConfirm: (field: LabelField, value: string) => void;
}

/** What the scan said, and what a person still has to look at. */
export function ScanNotes({ carton, known, onConfirm }: Props): ReactNode {
  const t = useTranslations('receiving.scan');
  const fields = fieldsOf(carton);
  const part = fields.makerPart ?? fields.customerPart;
  const cartons = cartonCount(fields);

  const explain = (warning: LabelWarning, place: number): ReactNode => {
    const about =
      'field' in warning ? { field: t(`fields.${warning.field}`), value: nameSeparators(warning.value) } : undefined;
    if (warning.code === 'doubtful-value' && carton.confirmed[warning.field]) return null;
    const confirm = warning.code === 'doubtful-value' && (
      <Button variant="default" onClick={() => onConfirm(warning.field, warning.value)}>
        {t('useIt')}
      </Button>
    );
    return (
      <Notice key={place} tone="warn" action={confirm}>
        {t(`warnings.${warning.code}`, about)}
      </Notice>
    );
  };

  return (
    <Stack gap="xs" aria-live="polite">
      {carton.scans.map(({ serial, raw }) => (
        <Code key={serial} style={{ overflowWrap: 'anywhere' }}>
          {nameSeparators(raw)}
        </Code>
      ))}
      {carton.scans.flatMap(({ warnings }) => warnings).map(explain)}
      {part && !moduleOf(fields, known) && <Notice tone="warn">{t('unknownPart', { part })}</Notice>}
      {fields.quantity && (
        <Notice tone="info">
          {cartons ? t('cartons', { cartons, each: fields.quantity }) : t('oneCarton', { each: fields.quantity })}
        </Notice>
      )}
    </Stack>
  );
}
