import { List, Text } from '@mantine/core';
import type { Finding } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFindingText } from '@/findings/use-finding-text';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { isOutside } from '@/inspect/ranges';
import type { Lot } from '@/lots/use-lot';

const MAX_SHOWN = 12;

export interface Evidence {
  findings: Finding[];
  checks: { check: string; ok?: boolean | null | undefined; value?: number | null | undefined }[];
  failedReadings?: Schemas['Measurement'][];
  problem?: Schemas['Attempt']['problem'];
}

export function useFindingLine(): (finding: Finding) => string {
  const textOf = useFindingText();
  return (finding) => {
    const { kind, detail } = textOf(finding);
    return detail ? `${kind}: ${detail}` : kind;
  };
}

interface EvidenceListProps {
  evidence: Evidence;
  spec: Lot['spec'];
  /** What to say where nothing failed, was found or was measured. */
  empty?: string | undefined;
}

export function EvidenceList({ evidence, spec, empty }: EvidenceListProps): ReactNode {
  const t = useTranslations('units.station');
  const say = useSentence();
  const formats = useFormats();
  const lineOf = useFindingLine();
  const { findings, checks, failedReadings = [], problem } = evidence;
  const answers = checks.flatMap(({ check, ok, value }) => {
    const { title = check, measure } = spec.checks.find(({ id }) => id === check) ?? {};
    const text = value == null ? title : `${title} ${value} ${measure?.unit ?? ''}`;
    if (ok === false || isOutside(value ?? undefined, measure)) return [t('failed', { title: text })];
    return value == null ? [] : [text];
  });
  const lines = [
    ...(problem ? [say(problem)] : []),
    ...failedReadings.map(({ title, value, symbol }) =>
      t('failed', { title: `${title} ${formats.number(value ?? 0, 3)} ${symbol}` }),
    ),
    ...answers,
    ...findings.map(lineOf),
  ];
  if (lines.length === 0) return empty && <Text size="sm">{empty}</Text>;
  return (
    <List size="sm">
      {lines.slice(0, MAX_SHOWN).map((line, index) => (
        <List.Item key={index}>{line}</List.Item>
      ))}
      {lines.length > MAX_SHOWN && <List.Item>{t('known.more', { count: lines.length - MAX_SHOWN })}</List.Item>}
    </List>
  );
}
