import { Group, List, Stack, Text } from '@mantine/core';
import { IconCloudUpload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useFindingLine } from '@/attempts/evidence';
import { useSentence } from '@/i18n/sentences';
import { TextLink, unitHref } from '@/kit/links';
import { Notice } from '@/kit/notice';
import { Status } from '@/kit/status';
import type { Lot } from '@/lots/use-lot';
import { UnitVerdict } from '@/units/verdict-status';
import type { Entry } from '@/unsent/entry';
import { isFailed } from './checklist';
import type { Known } from './use-station';

const MAX_SHOWN = 6;

/** What is on record of the unit in hand, so that nobody takes "nothing more seen" for "good". */
export function KnownUnit({ lot, entry, known }: { lot: Lot; entry: Entry; known: Known }): ReactNode {
  const t = useTranslations('units.station');
  const say = useSentence();
  const lineOf = useFindingLine();
  const { unit, unsent, details } = known;
  const { serial } = entry;
  const standing = details?.findings.filter(({ status }) => status === 'standing') ?? [];
  const lines = [
    // With no connection, the lot still knows which criteria are broken.
    ...(details ? [...details.violations, ...details.questions].map(say) : (unit?.breaks ?? [])),
    ...unsent.flatMap(({ checks }) =>
      lot.spec.checks.filter((check) => isFailed(check, checks[check.id])).map(({ title }) => t('failed', { title })),
    ),
    ...[...unsent.flatMap(({ findings }) => findings), ...standing].map(({ finding }) => lineOf(finding)),
  ];

  const waits =
    unit?.analysis?.status === 'failed' ? 'failed' : unit?.analysis && !unit.verdict ? 'analysing' : unit?.verdict;
  const isMeanwhile = !entry.unit && !entry.addition && !unit?.analysis;
  const isDefective = Boolean(unit?.standingDefect);
  const isBad = isDefective || (unsent.length > 0 && lines.length > 0);
  const isClean = !entry.addition && !isMeanwhile && waits === 'pass';
  return (
    <Notice tone={isBad ? 'bad' : isClean ? 'info' : 'warn'}>
      <Stack component="section" aria-label={t('known.title')} gap={4}>
        <Group gap="xs">
          {unit && <UnitVerdict unit={unit} large={isDefective} />}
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
