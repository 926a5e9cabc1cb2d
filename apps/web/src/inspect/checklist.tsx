import { Checkbox, SimpleGrid, Stack, Text } from '@mantine/core';
import type { CheckAnswer } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { KeyboardEventHandler, ReactNode } from 'react';
import { DecimalInput } from '@/kit/decimal-input';
import { parseDecimal } from '@/kit/read-number';
import type { Lot } from '@/lots/use-lot';
import { isOutside, useRangeText } from './ranges';

type Check = Lot['spec']['checks'][number];

/** By check: `true` where it failed by eye, or the measurement as typed. */
export type CheckEntries = Record<string, boolean | string>;

export function answersOf(entries: CheckEntries): CheckAnswer[] {
  return Object.entries(entries).flatMap(([check, entry]): CheckAnswer[] => {
    if (typeof entry === 'boolean') return [{ check, ok: !entry }];
    const value = parseDecimal(entry);
    return value === undefined ? [] : [{ check, value }];
  });
}

export function isMistyped(entry: boolean | string | undefined): boolean {
  return typeof entry === 'string' && entry.trim() !== '' && parseDecimal(entry) === undefined;
}

export function isFailed({ measure }: Check, entry: boolean | string | undefined): boolean {
  return typeof entry === 'string' ? isOutside(parseDecimal(entry), measure) : entry === true;
}

interface ChecklistProps {
  checks: Check[];
  entries: CheckEntries;
  disabled?: boolean;
  onChange: (entries: CheckEntries) => void;
  /** In a measurement's field. */
  onKeyDown?: KeyboardEventHandler;
}

/** The module's checks by eye. Only what is wrong, or measured, needs a touch. */
export function Checklist({ checks, entries, disabled, onChange, onKeyDown }: ChecklistProps): ReactNode {
  const t = useTranslations('units.station');
  const rangeText = useRangeText();
  const set = (id: string, entry: boolean | string): void => onChange({ ...entries, [id]: entry });
  const measured = checks.flatMap((check) => (check.measure ? [{ ...check, measure: check.measure }] : []));
  return (
    <Stack gap="sm">
      <Text size="sm" c="dimmed">
        {t('tickFailures')}
      </Text>
      <SimpleGrid type="container" cols={{ base: 1, '440px': 2 }} spacing="xs">
        {checks
          .filter((check) => !check.measure)
          .map(({ id, title, requirement }) => (
            <Checkbox
              key={id}
              color="red"
              size="md"
              styles={{ label: { fontSize: 14 }, description: { fontSize: 12, marginTop: 0 } }}
              label={entries[id] === true ? <b>{t('failed', { title })}</b> : title}
              description={requirement}
              disabled={disabled}
              checked={entries[id] === true}
              onChange={(event) => set(id, event.currentTarget.checked)}
            />
          ))}
      </SimpleGrid>
      <SimpleGrid type="container" cols={{ base: 1, '440px': 3 }} spacing="xs" style={{ alignItems: 'end' }}>
        {measured.map((check) => (
          <DecimalInput
            key={check.id}
            styles={{ label: { fontWeight: 400, lineHeight: 1.3 } }}
            label={check.title}
            description={rangeText(check.measure, check.measure.unit)}
            title={check.requirement}
            onKeyDown={onKeyDown}
            disabled={disabled}
            value={typeof entries[check.id] === 'string' ? String(entries[check.id]) : ''}
            unit={check.measure.unit}
            error={isFailed(check, entries[check.id]) && t('outOfLimits')}
            onChange={(event) => set(check.id, event.currentTarget.value)}
          />
        ))}
      </SimpleGrid>
    </Stack>
  );
}
