import { Button, Group, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { AttemptItem } from '@/attempts/attempt-list';
import { ReopenForm } from '@/decisions/after-decision-forms';
import { useMay } from '@/identity/session';
import { Loaded } from '@/kit/loaded';
import { allows } from '@/lots/acts';
import { type Lot, useLot } from '@/lots/use-lot';
import { type Answer, AnswerForm, type Concern } from './answer-form';
import { type Rivals, TwoRecords } from './two-records';

interface ButtonsProps {
  concern: Concern;
  rivals?: Rivals | undefined;
  /** A way out that is no answer. */
  children?: ReactNode;
}

function Buttons({ concern, rivals, children }: ButtonsProps): ReactNode {
  const t = useTranslations('concerns');
  const mayAnswer = useMay()(concern.permission);
  const [chosen, choose] = useState<Answer>();
  const isOpen = concern.answer === null;
  if (concern.answers.length === 0 || !mayAnswer) {
    const who = concern.permission === 'decide' ? 'forEngineer' : 'forInspector';
    return isOpen && <Text size="sm">{t(concern.answers.length === 0 ? 'frozen' : who)}</Text>;
  }
  return (
    <Group gap="xs">
      {children}
      {concern.answers.map((answer) => (
        <Button key={answer} variant="default" size={isOpen ? 'sm' : 'xs'} onClick={() => choose(answer)}>
          {isOpen ? t(`answers.${answer}`) : t('changeTo', { answer: t(`answers.${answer}`) })}
        </Button>
      ))}
      {chosen && <AnswerForm concern={concern} answer={chosen} rivals={rivals} onClose={() => choose(undefined)} />}
    </Group>
  );
}

function SecondAttempt({ concern, unitId, lot }: { concern: Concern; unitId: string; lot: Lot }): ReactNode {
  return (
    <Loaded query={api.useQuery('get', '/api/v1/units/{id}', { params: { path: { id: unitId } } })}>
      {(unit) => {
        const second = unit.attempts.find(({ id }) => id === concern.attemptId);
        // The question can arrive a moment before its unit is read again.
        if (!second) return null;
        const rivals = { unit, second, spec: lot.spec };
        return (
          <>
            <TwoRecords {...rivals} />
            <Buttons concern={concern} rivals={rivals} />
          </>
        );
      }}
    </Loaded>
  );
}

function WaitingAttempt({ concern, lot }: { concern: Concern; lot: Lot }): ReactNode {
  const t = useTranslations('concerns');
  const [reopening, { open, close }] = useDisclosure();
  const attempt = lot.attempts.find(({ id }) => id === concern.attemptId);
  return (
    <>
      {attempt && <AttemptItem attempt={attempt} spec={lot.spec} />}
      <Buttons concern={concern}>
        {concern.kind === 'late-attempt' && allows(lot, 'reopen') && <Button onClick={open}>{t('reopen')}</Button>}
      </Buttons>
      {reopening && <ReopenForm lot={lot} onClose={close} />}
    </>
  );
}

function AboutAttempt({ concern }: { concern: Concern }): ReactNode {
  const { kind, unitId } = concern;
  return (
    <Loaded query={useLot(concern.lotId)}>
      {(lot) =>
        kind === 'second-attempt' && unitId ? (
          <SecondAttempt concern={concern} unitId={unitId} lot={lot} />
        ) : (
          <WaitingAttempt concern={concern} lot={lot} />
        )
      }
    </Loaded>
  );
}

/** What can be answered, below the evidence that the answer takes. */
export function Answers({ concern }: { concern: Concern }): ReactNode {
  const hasEvidence = concern.answer === null && concern.attemptId !== null;
  return hasEvidence ? <AboutAttempt concern={concern} /> : <Buttons concern={concern} />;
}
