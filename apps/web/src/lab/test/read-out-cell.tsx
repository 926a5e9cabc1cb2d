import { Button, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useFormatter, useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFindingText } from '@/findings/use-finding-text';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { TextLink, unitHref } from '@/kit/links';
import { Status } from '@/kit/status';
import { LabStatus } from '../marks';
import { ReasonForm } from '@/kit/reason-form';

type ReadOut = Schemas['LabReadOut'];

const CHANGES_SHOWN = 3;
const VERDICTS = ['pass', 'fail'] as const;

function RulingForm({ readOut: { id, reasons }, onClose }: { readOut: ReadOut; onClose: () => void }): ReactNode {
  const t = useTranslations('lab');
  const say = useSentence();
  const [chosen, setChosen] = useState('');
  const rule = api.useMutation('post', '/api/v1/lab/read-outs/{id}/ruling', { onSuccess: onClose });
  const submit = (reason: string): void =>
    rule.mutate({ params: { path: { id } }, body: { verdict: chosen === 'pass' ? 'pass' : 'fail', reason } });
  return (
    <ReasonForm
      title={t('readOut.settle')}
      about={reasons.map(say).join(' ')}
      mutation={rule}
      onSubmit={submit}
      onClose={onClose}
    >
      <NativeSelect
        label={t('verdict')}
        required
        data={['', ...VERDICTS.map((value) => ({ value, label: t(`states.${value}`) }))]}
        value={chosen}
        onChange={(event) => setChosen(event.currentTarget.value)}
      />
    </ReasonForm>
  );
}

/** One read-out's figures, and how they differ from the sample's first. */
export function ReadOutCell({ readOut, mayRule }: { readOut: ReadOut; mayRule: boolean }): ReactNode {
  const t = useTranslations('lab.readOut');
  const format = useFormatter();
  const { number } = useFormats();
  const say = useSentence();
  const textOf = useFindingText();
  const [isRuling, ruling] = useDisclosure();
  const { changes, colour, verdict, state } = readOut;
  const figure = (value: number | null, unit: string, ratio: number | null | undefined): string | null => {
    const drift =
      ratio == null
        ? ''
        : ` (${format.number(ratio - 1, { style: 'percent', maximumFractionDigits: 1, signDisplay: 'exceptZero' })})`;
    return value === null ? null : `${number(value)} ${unit}${drift}`;
  };
  const changed = [
    ...(changes?.newFindings.map((finding) => t('new', { ...textOf(finding) })) ?? []),
    ...(changes?.grownMura.map((finding) => t('grown', { ...textOf(finding) })) ?? []),
  ];
  const lines = [
    figure(readOut.supplyCurrentMa, 'mA', changes?.currentRatio),
    figure(readOut.luminance, 'cd/m²', changes?.luminanceRatio),
    colour &&
      (changes?.colourShift == null
        ? `x ${number(colour.x, 4)}, y ${number(colour.y, 4)}`
        : `Δu′v′ ${number(changes.colourShift, 4)}`),
    readOut.upset && t(`upsets.${readOut.upset}`),
    ...changed.slice(0, CHANGES_SHOWN),
    changed.length > CHANGES_SHOWN && t('more', { count: changed.length - CHANGES_SHOWN }),
  ].filter(Boolean);
  const remarks = [
    ...readOut.reasons.map(say),
    readOut.ruling && `${readOut.ruling.by}: ${readOut.ruling.reason}`,
  ].filter(Boolean);
  return (
    <Stack gap={0} fz="xs" miw={130} align="flex-start">
      {lines.map((line, index) => (
        <span key={index}>{line}</span>
      ))}
      {remarks.length > 0 && (
        <Text fz="xs" fw={600}>
          {remarks.join(' ')}
        </Text>
      )}
      <Group gap={6}>
        <TextLink href={unitHref(readOut.unitId)}>{t('findings', { count: readOut.findings.length })}</TextLink>
        {state !== 'complete' && <Status tone={state === 'analysing' ? 'info' : 'warn'} label={t(`states.${state}`)} />}
        {verdict && verdict !== 'pass' && <LabStatus state={verdict} />}
        {mayRule && verdict === 'review' && (
          <Button size="compact-xs" onClick={ruling.open}>
            {t('settle')}
          </Button>
        )}
      </Group>
      {isRuling && <RulingForm readOut={readOut} onClose={ruling.close} />}
    </Stack>
  );
}
