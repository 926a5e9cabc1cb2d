'use client';

import { Button, Group, NativeSelect, Paper, Text } from '@mantine/core';
import { MAX_LOT_SIZE, OC_MODELS, type OcModel } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import { type ReactNode, useMemo, useState } from 'react';
import { useSentence } from '@/i18n/sentences';
import { DecimalInput, NumberInput } from '@/kit/decimal-input';
import { Notice } from '@/kit/notice';
import { Page, Section } from '@/kit/page';
import { parseDecimal } from '@/kit/read-number';
import { ChoiceFields } from './choice-fields';
import { type Choice, choicesOf, isLettered, isWholeNumber, LINES, MOST_PLANS } from './choices';
import { Comparison } from './comparison';
import { Curves } from './curves';
import { PlanResult } from './plan-result';
import { countsDefects, isStudy, studyPlans } from './study-plans';

const MOST_DEFECTS_PER_HUNDRED = 10_000;

export function PlannerPage(): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  const query = useSearchParams();
  const [{ lotSize, choices }, setPlans] = useState(() => choicesOf(query));
  const [model, setModel] = useState<OcModel | ''>('');
  const [typedPercent, setTypedPercent] = useState('5');

  const hasLot = isWholeNumber(lotSize, 1, MAX_LOT_SIZE);
  const results = useMemo(() => (hasLot ? studyPlans(choices, lotSize, model) : []), [hasLot, choices, lotSize, model]);
  const studies = useMemo(() => results.filter(isStudy), [results]);
  const defects = countsDefects(choices);
  const mostPercent = defects ? MOST_DEFECTS_PER_HUNDRED : 100;
  const percent = parseDecimal(typedPercent) ?? -1;
  const quality = percent >= 0 && percent <= mostPercent ? percent / 100 : undefined;
  const setChoices = (next: Choice[]): void => setPlans({ lotSize, choices: next });

  return (
    <Page title={t('common.nav.planner')} about={t('sampling.planner.about')}>
      <Paper withBorder p="md">
        <Group align="flex-start">
          <NumberInput
            label={t('sampling.planner.lotSize')}
            whole
            value={lotSize}
            error={!hasLot && t('sampling.planner.between', { min: 1, max: MAX_LOT_SIZE })}
            onChange={(size) =>
              setPlans({ lotSize: size, choices: choices.map((one) => ({ ...one, codeLetter: undefined })) })
            }
          />
          <DecimalInput
            label={t(defects ? 'sampling.planner.defectsAxis' : 'sampling.planner.qualityAxis')}
            value={typedPercent}
            error={quality === undefined && t('sampling.planner.between', { min: 0, max: mostPercent })}
            onChange={(event) => setTypedPercent(event.target.value)}
          />
          <NativeSelect
            label={t('sampling.planner.model')}
            disabled={defects}
            data={[
              { value: '', label: t('sampling.planner.usualModel') },
              ...OC_MODELS.map((value) => ({ value, label: t(`sampling.planner.modelChoices.${value}`) })),
            ]}
            value={defects ? 'poisson' : model}
            onChange={(event) => setModel(event.target.value as OcModel | '')}
          />
        </Group>
      </Paper>

      {choices.map((choice, index) => {
        const result = results[index];
        const remove = (
          <Button variant="default" size="xs" onClick={() => setChoices(choices.toSpliced(index, 1))}>
            {t('common.remove')}
          </Button>
        );
        return (
          <Section
            key={index}
            title={t('sampling.planner.plan', { name: LINES[index]?.name ?? '' })}
            actions={choices.length > 1 && remove}
          >
            <ChoiceFields
              choice={choice}
              onChange={(change) => setChoices(choices.with(index, { ...choice, ...change }))}
            />
            {isStudy(result) ? (
              <PlanResult
                study={result}
                asked={isLettered(choice) ? choice.type : undefined}
                quality={quality}
                defects={defects}
              />
            ) : (
              result && <Notice tone="bad">{say(result)}</Notice>
            )}
          </Section>
        );
      })}
      {choices.length < MOST_PLANS && (
        <Group>
          <Button variant="default" onClick={() => setChoices([...choices, ...choices.slice(-1)])}>
            {t('sampling.planner.add')}
          </Button>
        </Group>
      )}

      {studies.length > 0 && (
        <>
          <Curves studies={studies} defects={defects} />
          <Comparison studies={studies} quality={quality} />
        </>
      )}
      <Text size="sm" c="dimmed">
        {t('sampling.planner.sources')}
      </Text>
    </Page>
  );
}
