import { Button, List, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import type { Lot } from '@/lots/use-lot';

const UNITS_NAMED = 8;

type Unit = Lot['units'][number];

function evidenceOf({ serial, verdict, pendingCount, breaks }: Unit): string {
  return JSON.stringify([serial, verdict, pendingCount, breaks]);
}

function useChanges(before: Lot, now: Lot): string[] {
  const t = useTranslations();
  const say = useSentence();
  const name = (units: Unit[]): string => {
    const hasDefect = ({ standingDefect }: Unit): number => Number(standingDefect !== null);
    const named = units
      .toSorted((a, b) => hasDefect(b) - hasDefect(a))
      .slice(0, UNITS_NAMED)
      .map(({ serial, verdict, standingDefect }) => {
        const known = standingDefect ?? verdict;
        return `${serial} (${known ? t(`common.verdicts.${known}`) : t('units.noVerdict')})`;
      });
    return [...named, ...(units.length > UNITS_NAMED ? ['…'] : [])].join(', ');
  };
  const earlier = new Map(before.units.map((unit) => [unit.id, evidenceOf(unit)]));
  const added = now.units.filter(({ id }) => !earlier.has(id));
  const altered = now.units.filter((unit) => earlier.has(unit.id) && earlier.get(unit.id) !== evidenceOf(unit));
  const fellSilent = (one: Lot, other: Lot): Lot['stations'] =>
    one.stations.filter(({ id, silent }) => silent && !other.stations.some((was) => was.id === id && was.silent));
  const asked = new Map(before.concerns.map(({ id, answer }) => [id, answer]));
  const signed = now.signatures.slice(before.signatures.length);

  const changes = [
    ...signed.map((signature) => t('decisions.changes.signed', { name: signature.name })),
    added.length > 0 && t('decisions.changes.added', { count: added.length, units: name(added) }),
    altered.length > 0 && t('decisions.changes.altered', { units: name(altered) }),
    now.recommendation !== before.recommendation &&
      t('decisions.changes.recommendation', { now: t(`lots.recommendations.${now.recommendation}`) }),
    now.sampleSize !== before.sampleSize && t('decisions.changes.sampleSize', { size: now.sampleSize }),
    ...fellSilent(now, before).map(({ by }) => t('decisions.changes.silent', { by })),
    ...(signed.length > 0 ? [] : fellSilent(before, now)).map(({ by }) => t('decisions.changes.back', { by })),
    ...now.concerns
      .filter(({ id, answer }) => asked.get(id) !== answer)
      .map(({ answer, question }) =>
        t(answer ? 'decisions.changes.answered' : 'decisions.changes.asked', { question: say(question) }),
      ),
    JSON.stringify(now.stock) !== JSON.stringify(before.stock) && t('decisions.changes.stock'),
  ].filter((line) => line !== false);
  return changes.length > 0 ? changes : [t('decisions.changes.other')];
}

/** What has happened to a lot since its signer looked. */
export function LotChanges({ before, now, onSeen }: { before: Lot; now: Lot; onSeen: () => void }): ReactNode {
  const t = useTranslations('decisions.changes');
  const changes = useChanges(before, now);
  return (
    <Notice tone="bad">
      <Stack gap={6} align="flex-start">
        {t('title')}
        <List size="sm">
          {changes.map((line, index) => (
            <List.Item key={index}>{line}</List.Item>
          ))}
        </List>
        <Button variant="default" size="xs" onClick={onSeen}>
          {t('seen')}
        </Button>
      </Stack>
    </Notice>
  );
}
