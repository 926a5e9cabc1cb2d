import { Button, Group, Text } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useDisclosure } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, http } from '@/api/client';
import { useMay } from '@/identity/session';
import { DecimalInput } from '@/kit/decimal-input';
import { Facts } from '@/kit/facts';
import { FormModal } from '@/kit/form-modal';
import { Section } from '@/kit/page';
import { parseDecimal } from '@/kit/read-number';
import { Status } from '@/kit/status';
import { allows } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';
import { useEdit } from '@/api/use-edit';
import { isOutside, useRangeText } from './ranges';

const ROOM_UNITS = { temperatureC: '°C', humidityPct: '%', cosmeticLux: 'lx', functionalLux: 'lx' };
const ROOM_FIELDS = Object.keys(ROOM_UNITS) as (keyof typeof ROOM_UNITS)[];

function RoomForm({ lot, onClose }: { lot: Lot; onClose: () => void }): ReactNode {
  const t = useTranslations('units.conditions');
  const rangeText = useRangeText();
  const form = useForm({
    initialValues: Object.fromEntries(ROOM_FIELDS.map((name) => [name, String(lot.room?.[name] ?? '')])),
  });
  const body = Object.fromEntries(ROOM_FIELDS.map((name) => [name, parseDecimal(form.values[name] ?? '')]));
  const { id } = lot;
  const save = useEdit({
    opened: body,
    read: async (): Promise<typeof body> => {
      const { room } = await answerOf(http.GET('/api/v1/lots/{id}', { params: { path: { id } } }));
      return Object.fromEntries(ROOM_FIELDS.map((name) => [name, room?.[name] ?? undefined]));
    },
    write: (body) => answerOf(http.PUT('/api/v1/lots/{id}/room', { params: { path: { id } }, body })),
    onSaved: onClose,
  });
  return (
    <FormModal title={t('recordRoom')} mutation={save} onSubmit={() => save.mutate(body)} onClose={onClose}>
      {ROOM_FIELDS.map((name) => (
        <DecimalInput
          key={name}
          data-autofocus
          label={`${t(name)} (${ROOM_UNITS[name]})`}
          description={rangeText(lot.spec.conditions[name], ROOM_UNITS[name])}
          {...form.getInputProps(name)}
        />
      ))}
    </FormModal>
  );
}

/** How the datasheet says to look, and what the room was like. */
export function ConditionsCard({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('units.conditions');
  const rangeText = useRangeText();
  const [recording, { open, close }] = useDisclosure();
  const { conditions } = lot.spec;
  const { distanceCm, cosmeticAngleDeg, functionalAngleDeg, ndFilterPct, maxSeconds } = conditions;
  const withUnit = (value: number | undefined, before: string, after: string): string | null =>
    value === undefined ? null : before + value + after;

  const roomFact = (name: keyof typeof ROOM_UNITS): [string, ReactNode] => {
    const [value, range] = [lot.room?.[name], rangeText(conditions[name], ROOM_UNITS[name])];
    if (value === undefined) return [t(name), range];
    const outside = isOutside(value, conditions[name]);
    const reading = (
      <Status
        tone={outside ? 'warn' : 'neutral'}
        label={t(outside ? 'roomOutside' : 'room', { value: `${value} ${ROOM_UNITS[name]}` })}
      />
    );
    return [
      t(name),
      <Group key={name} component="span" gap={4}>
        {range}
        {reading}
      </Group>,
    ];
  };
  const button = useMay()('inspect') && allows(lot, 'record-room') && (
    <Button variant="default" size="xs" onClick={open}>
      {t('recordRoom')}
    </Button>
  );
  return (
    <Section title={t('title')} actions={button}>
      <Facts
        facts={[
          [t('distance'), rangeText(distanceCm, 'cm')],
          [t('cosmeticAngle'), withUnit(cosmeticAngleDeg, '± ', '°')],
          [t('functionalAngle'), withUnit(functionalAngleDeg, '± ', '°')],
          [t('ndFilter'), withUnit(ndFilterPct, '', '%')],
          [t('time'), withUnit(maxSeconds, '≤ ', ' s')],
          ...ROOM_FIELDS.map(roomFact),
        ]}
      />
      {conditions.note && <Text size="xs">{conditions.note}</Text>}
      {recording && <RoomForm lot={lot} onClose={close} />}
    </Section>
  );
}
