import { Group, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { TextLink, unitHref } from '@/kit/links';
import { Section } from '@/kit/page';
import { Status, type Tone } from '@/kit/status';
import type { Lot } from '@/lots/use-lot';
import { runHref } from '@/rigs/use-rig';
import { VerdictStatus } from '@/units/verdict-status';
import { EvidenceList } from './evidence';

type Attempt = Schemas['Attempt'];

const STATE_TONES: Record<Attempt['state'], Tone> = {
  running: 'info',
  joined: 'info',
  waiting: 'warn',
  repeated: 'neutral',
  discarded: 'neutral',
  unfinished: 'warn',
};

/** Who, when and how, and what it alone showed. */
export function AttemptItem({
  attempt,
  spec,
  name,
}: {
  attempt: Attempt;
  spec: Lot['spec'];
  name?: ReactNode;
}): ReactNode {
  const t = useTranslations('units.attempts');
  const formats = useFormats();
  const { id, kind, state, verdict, by, at, receivedAt, photoCount } = attempt;
  const how = t(kind === 'photos' && photoCount === 0 ? 'analysedAgain' : `kinds.${kind}`);
  const [done, arrived] = [formats.time(at), formats.time(receivedAt)];
  return (
    <Stack gap={2}>
      <Group gap="xs">
        <Text size="sm" fw={600}>
          {name} {kind === 'rig' ? <TextLink href={runHref(id)}>{how}</TextLink> : how}
        </Text>
        {verdict && <VerdictStatus verdict={verdict} />}
        <Status tone={STATE_TONES[state]} label={t(`states.${state}`)} />
      </Group>
      <Text size="xs" c="dimmed">
        {by} · {done}
        {arrived !== done && ` · ${t('arrived', { time: arrived })}`}
      </Text>
      <EvidenceList evidence={attempt} spec={spec} />
    </Stack>
  );
}

/** Work on a lot that counts for no unit: stopped runs, and what waits or was set aside. */
export function LotAttempts({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('units.attempts');
  if (lot.attempts.length === 0) return null;
  return (
    <Section title={t('ofLot')}>
      {lot.attempts.map((attempt) => {
        const { id, unitId, serial } = attempt;
        const name = <>{unitId ? <TextLink href={unitHref(unitId)}>{serial}</TextLink> : serial} ·</>;
        return <AttemptItem key={id} attempt={attempt} spec={lot.spec} name={name} />;
      })}
    </Section>
  );
}

export function UnitAttempts({ unit, spec }: { unit: Schemas['Unit']; spec: Lot['spec'] }): ReactNode {
  const t = useTranslations('units.attempts');
  if (unit.attempts.length === 0) return null;
  const byCamera = ({ analysisId }: Attempt): Attempt['findings'] =>
    unit.findings
      .filter((record) => analysisId !== null && record.analysisId === analysisId && record.createdBy === null)
      .map(({ finding }) => finding);
  return (
    <Section title={t('title')}>
      {unit.attempts.map((attempt, index) => (
        <AttemptItem
          key={attempt.id}
          attempt={attempt.findings.length > 0 ? attempt : { ...attempt, findings: byCamera(attempt) }}
          spec={spec}
          name={`${index + 1}.`}
        />
      ))}
    </Section>
  );
}
