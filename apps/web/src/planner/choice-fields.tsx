import { NativeSelect, SimpleGrid } from '@mantine/core';
import { LEVELS, PLAN_TYPES, SEVERITIES } from '@panelgate/contracts';
import { AQLS, formatAql } from '@panelgate/sampling';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { NumberInput } from '@/kit/decimal-input';
import { type Choice, isLettered, SOURCES } from './choices';

const WHOLE = { whole: true, min: 0 };

export function ChoiceFields({
  choice,
  onChange,
}: {
  choice: Choice;
  onChange: (change: Partial<Choice>) => void;
}): ReactNode {
  const t = useTranslations('sampling');
  const names: Partial<Record<Choice['source'], string>> = {
    C0: t('zeroAcceptance'),
    full: t('fullInspection'),
    own: t('planner.own'),
  };
  return (
    <SimpleGrid cols={{ base: 2, sm: 5 }} spacing="xs">
      <NativeSelect
        label={t('standard')}
        data={SOURCES.map((value) => ({ value, label: names[value] ?? value }))}
        value={choice.source}
        onChange={({ target }) => onChange({ source: target.value as Choice['source'] })}
      />
      <NativeSelect
        label="AQL"
        data={AQLS.map((aql) => ({ value: String(aql), label: formatAql(aql) }))}
        value={String(choice.aql)}
        onChange={({ target }) => onChange({ aql: Number(target.value) })}
      />
      {isLettered(choice) && (
        <>
          <NativeSelect
            label={t('level')}
            data={[...LEVELS]}
            value={choice.level}
            onChange={({ target }) => onChange({ level: target.value as Choice['level'], codeLetter: undefined })}
          />
          <NativeSelect
            label={t('severity')}
            data={SEVERITIES.map((value) => ({ value, label: t(`states.${value}`) }))}
            value={choice.severity}
            onChange={({ target }) => onChange({ severity: target.value as Choice['severity'] })}
          />
          <NativeSelect
            label={t('type')}
            data={PLAN_TYPES.map((value) => ({ value, label: t(`types.${value}`) }))}
            value={choice.type}
            onChange={({ target }) => onChange({ type: target.value as Choice['type'] })}
          />
        </>
      )}
      {choice.source === 'own' && (
        <>
          <NumberInput
            label="n"
            {...WHOLE}
            value={choice.sampleSize}
            onChange={(sampleSize) => onChange({ sampleSize })}
          />
          <NumberInput label="Ac" {...WHOLE} value={choice.accept} onChange={(accept) => onChange({ accept })} />
        </>
      )}
    </SimpleGrid>
  );
}
