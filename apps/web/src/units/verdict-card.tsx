import { Button, Group, NativeSelect, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { SigningForm } from '@/decisions/signing-form';
import { useSentence } from '@/i18n/sentences';
import { useMay } from '@/identity/session';
import { Notice, useProblemToast } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Clearing } from './clearing';
import { SerialPast } from './serial-past';
import { UnitVerdict } from './verdict-status';

type Unit = Schemas['Unit'];

const RULINGS = ['pass', 'minor', 'major'] as const;
const MAX_SHOWN = 12;

function RulingForm({ unit, onClose }: { unit: Unit; onClose: () => void }): ReactNode {
  const t = useTranslations();
  const [verdict, setVerdict] = useState<(typeof RULINGS)[number]>('minor');
  const rule = api.useMutation('post', '/api/v1/units/{id}/ruling', { onSuccess: onClose });
  return (
    <SigningForm
      alone
      title={t('units.rule')}
      submitLabel={t('decisions.signAs', { meaning: t(`common.verdicts.${verdict}`) })}
      reasonRequired
      mutation={rule}
      onSign={({ reason = '', password }) =>
        rule.mutate({ params: { path: { id: unit.id } }, body: { verdict, reason, password } })
      }
      onClose={onClose}
    >
      <NativeSelect
        label={t('units.verdict')}
        description={t('units.ruleHint')}
        data-autofocus
        data={RULINGS.map((value) => ({ value, label: t(`common.verdicts.${value}`) }))}
        value={verdict}
        onChange={(event) => setVerdict(event.currentTarget.value as typeof verdict)}
      />
    </SigningForm>
  );
}

function Criterion({
  item,
  tone,
}: {
  item: Schemas['Violation'] | Schemas['Question'];
  tone: 'bad' | 'warn';
}): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  return (
    <Notice tone={tone}>
      {say(item)}
      <Text size="xs">
        {t(item.section ? 'units.criterion' : 'units.unlistedCriterion', {
          title: item.title,
          section: item.section,
          class: t(`common.classes.${item.class}`),
        })}
      </Text>
    </Notice>
  );
}

/** The verdict, and in plain words why. */
export function VerdictCard({ unit, editable }: { unit: Unit; editable: boolean }): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  const [ruling, { open, close }] = useDisclosure();
  const again = api.useMutation('post', '/api/v1/units/{id}/analyses', { onError: useProblemToast() });
  const mayRule = useMay()('decide') && editable && (unit.verdict === 'review' || unit.ruling !== null);
  const { problem, result } = unit.analyses[0] ?? {};
  const omitted = Object.values(result?.omitted ?? {}).reduce((sum, count) => sum + count, 0);
  const retry = editable && (
    <Button
      variant="default"
      size="xs"
      loading={again.isPending}
      onClick={() => again.mutate({ params: { path: { id: unit.id } } })}
    >
      {t('common.tryAgain')}
    </Button>
  );
  const ruleButton = mayRule && (
    <Button variant="default" size="xs" onClick={open}>
      {t('units.rule')}
    </Button>
  );
  return (
    <Section title={t('units.verdict')} actions={ruleButton}>
      <Group aria-live="polite">
        <UnitVerdict unit={unit} large />
      </Group>
      {problem && (
        <Notice tone="bad" action={retry}>
          {say(problem)}
        </Notice>
      )}
      {result?.retake.map(({ pattern, reason, ...sentence }) => (
        <Notice key={pattern + sentence.code} tone="warn">
          <b>{t(`common.patterns.${pattern}`)}:</b> {say({ ...sentence, message: reason })}
        </Notice>
      ))}
      {unit.violations.slice(0, MAX_SHOWN).map((violation, index) => (
        <Criterion key={index} item={violation} tone="bad" />
      ))}
      {unit.questions.slice(0, MAX_SHOWN).map((question, index) => (
        <Criterion key={index} item={question} tone="warn" />
      ))}
      <Clearing unit={unit} editable={editable} />
      <SerialPast past={unit.past} />
      {unit.ruling && (
        <Notice tone="info">{t('units.ruledBy', { name: unit.ruling.by, reason: unit.ruling.reason })}</Notice>
      )}
      {omitted > 0 && <Notice tone="info">{t('units.omitted', { omitted })}</Notice>}
      {unit.verdict === 'pass' && !unit.ruling && (
        <Text size="sm">{t(unit.pendingCount > 0 ? 'units.passSoFar' : 'units.passes')}</Text>
      )}
      {ruling && <RulingForm unit={unit} onClose={close} />}
    </Section>
  );
}
