import { Group, List, Stack, Text } from '@mantine/core';
import { IconCloudUpload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useFindingText } from '@/findings/use-finding-text';
import { useSentence } from '@/i18n/sentences';
import { TextLink, unitHref } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { Status } from '@/kit/status';
import type { Lot } from '@/lots/use-lot';
import { VerdictStatus } from '@/units/verdict-status';
import type { Entry } from '@/unsent/entry';
import { isFailed } from './checklist';
import type { Known } from './use-station';

const MAX_SHOWN = 6;
const DEFECTIVE = ['minor', 'major', 'critical'];

/** What is on record of the unit in hand, so that nobody takes "nothing more seen" for "good". */
export function KnownUnit({ lot, entry, known }: { lot: Lot; entry: Entry; known: Known }): ReactNode {
  const t = useTranslations('units.station');
  const say = useSentence();
  const textOf = useFindingText();
  const { unit, unsent } = known;
  const { serial } = entry;
  const details = api.useQuery(
    'get',
    '/api/v1/units/{id}',
    { params: { path: { id: unit?.id ?? '' } } },
    { enabled: unit !== undefined },
  ).data;
  const standing = details?.findings.filter(({ status }) => status === 'standing') ?? [];
  const lines = [
    // With no connection, the lot still knows which criteria are broken.
    ...(details ? [...details.violations, ...details.questions].map(say) : (unit?.breaks ?? [])),
    ...unsent.flatMap(({ checks }) =>
      lot.spec.checks.filter((check) => isFailed(check, checks[check.id])).map(({ title }) => t('failed', { title })),
    ),
    ...[...unsent.flatMap(({ findings }) => findings), ...standing].map(({ finding }) => {
      const { kind, detail } = textOf(finding);
      return detail ? `${kind}: ${detail}` : kind;
    }),
  ];

  const waits =
    unit?.analysis?.status === 'failed' ? 'failed' : unit?.analysis && !unit.verdict ? 'analysing' : unit?.verdict;
  const isMeanwhile = !entry.unit && !entry.addition && !unit?.analysis;
  const isDefective = DEFECTIVE.includes(unit?.verdict ?? '');
  const isBad = isDefective || (unsent.length > 0 && lines.length > 0);
  const isClean = !entry.addition && !isMeanwhile && waits === 'pass';
  return (
    <Notice tone={isBad ? 'bad' : isClean ? 'info' : 'warn'}>
      <Stack component="section" aria-label={t('known.title')} gap={4}>
        <Group gap="xs">
          {unit && <VerdictStatus verdict={unit.verdict} analysis={unit.analysis} large={isDefective} />}
          {unsent.length > 0 && <Status tone="warn" icon={IconCloudUpload} label={t('known.unsent')} />}
          {(entry.addition || isMeanwhile) &&
            (unit ? t('scannedTwiceBy', { serial, name: unit.inspectedBy }) : t('scannedTwice', { serial }))}
          {unit && (
            <u>
              <TextLink href={unitHref(unit.id)}>{t('openUnit')}</TextLink>
            </u>
          )}
        </Group>
        {lines.length > 0 && (
          <List size="sm">
            {lines.slice(0, MAX_SHOWN).map((line, index) => (
              <List.Item key={index}>{line}</List.Item>
            ))}
            {lines.length > MAX_SHOWN && <List.Item>{t('known.more', { count: lines.length - MAX_SHOWN })}</List.Item>}
          </List>
        )}
        {(waits === 'analysing' || waits === 'failed' || waits === 'retake' || waits === 'review') && (
          <Text size="sm">{t(`known.${waits}`)}</Text>
        )}
        <Text size="sm">{t(isMeanwhile ? 'known.meanwhile' : 'known.adds')}</Text>
      </Stack>
    </Notice>
  );
}
