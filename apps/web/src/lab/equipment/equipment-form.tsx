import { Checkbox, Group, NativeSelect, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { Capability, WorkingCalendar } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { answerOf, api, http, type Schemas } from '@/api/client';
import { FormModal } from '@/kit/form-modal';
import { parseDecimal } from '@/kit/read-number';
import { useEdit } from '@/api/use-edit';
import { NumberFields, numberIn } from '../number-fields';
import { CalendarFields, calendarOf, calendarTexts } from './calendar-fields';

const CLIMATE = ['minC', 'maxC', 'rampCPerMinute', 'slots', 'poweredSlots', 'maxGapMinutes'] as const;
const FIELDS = {
  chamber: [...CLIMATE, 'minRh', 'maxRh'],
  'shock-chamber': CLIMATE,
  shaker: ['maxHz', 'maxG', 'slots'],
  'drop-tester': ['maxHeightCm'],
  'esd-gun': ['maxKilovolts'],
} as const;
type Kind = keyof typeof FIELDS;
type Name = (typeof FIELDS)[Kind][number] | 'handlingMinutes';

function textsOf(equipment: Schemas['LabEquipment'] | undefined): Record<Name, string> {
  const { capability, handlingMinutes = 15, maxGapMinutes = 15 } = equipment ?? {};
  const humidity = capability?.kind === 'chamber' ? capability.humidity : null;
  const values: Partial<Record<Name, number | undefined>> = {
    ...capability,
    minRh: humidity?.min,
    maxRh: humidity?.max,
    handlingMinutes,
    maxGapMinutes,
  };
  const names = [...Object.values(FIELDS).flat(), 'handlingMinutes' as const];
  return Object.fromEntries(names.map((name) => [name, String(values[name] ?? '')])) as Record<Name, string>;
}

/** The API checks it, and names what is wrong. */
function capabilityOf(kind: Kind, texts: Record<Name, string>): Capability {
  const values = Object.fromEntries(FIELDS[kind].map((name) => [name, parseDecimal(texts[name])]));
  return {
    ...values,
    kind,
    humidity: values.maxRh === undefined ? null : { min: values.minRh, max: values.maxRh },
  } as Capability;
}

interface EquipmentFormProps {
  equipment?: Schemas['LabEquipment'] | undefined;
  labCalendar: WorkingCalendar;
  onClose: () => void;
}

export function EquipmentForm({ equipment, labCalendar, onClose }: EquipmentFormProps): ReactNode {
  const t = useTranslations('lab');
  const form = useForm({
    initialValues: {
      name: equipment?.name ?? '',
      kind: equipment?.capability.kind ?? 'chamber',
      retired: equipment?.retired ?? false,
      hasOwnHours: Boolean(equipment?.calendar),
      ...textsOf(equipment),
      ...calendarTexts(equipment?.calendar ?? labCalendar),
    },
  });
  const { values } = form;
  const body = {
    name: values.name,
    retired: values.retired,
    capability: capabilityOf(values.kind, values),
    handlingMinutes: numberIn(values.handlingMinutes),
    maxGapMinutes: numberIn(values.maxGapMinutes),
    calendar: values.hasOwnHours ? calendarOf(values) : null,
  };
  const id = equipment?.id ?? '';
  const add = api.useMutation('post', '/api/v1/lab/equipment', { onSuccess: onClose });
  const change = useEdit({
    opened: body,
    read: async (): Promise<typeof body> => {
      const { items } = await answerOf(http.GET('/api/v1/lab/equipment'));
      const { name, retired, capability, handlingMinutes, maxGapMinutes, calendar } =
        items.find((stored) => stored.id === id) ?? body;
      return { name, retired, capability, handlingMinutes, maxGapMinutes, calendar };
    },
    write: (body) => answerOf(http.PUT('/api/v1/lab/equipment/{id}', { params: { path: { id } }, body })),
    onSaved: onClose,
  });
  const submit = (): void => {
    if (equipment) change.mutate(body);
    else add.mutate({ body });
  };
  return (
    <FormModal
      title={equipment?.name ?? t('equipment.add')}
      size="lg"
      mutation={equipment ? change : add}
      onSubmit={submit}
      onClose={onClose}
    >
      <Group grow align="flex-end">
        <TextInput
          label={t('name')}
          description={t('equipment.nameHint')}
          required
          data-autofocus
          data-longest={100}
          {...form.getInputProps('name')}
        />
        <NativeSelect
          label={t('kind')}
          data={(Object.keys(FIELDS) as Kind[]).map((value) => ({ value, label: t(`equipment.kinds.${value}`) }))}
          {...form.getInputProps('kind')}
        />
      </Group>
      <NumberFields<Name>
        names={[...FIELDS[values.kind], 'handlingMinutes']}
        optional={values.minRh || values.maxRh ? [] : ['minRh', 'maxRh']}
        labelOf={(name) => t(`fields.${name}`)}
        form={form}
      />
      <Checkbox label={t('equipment.ownHours')} {...form.getInputProps('hasOwnHours', { type: 'checkbox' })} />
      {values.hasOwnHours && <CalendarFields form={form} />}
      {equipment && (
        <Checkbox label={t('equipment.retired')} {...form.getInputProps('retired', { type: 'checkbox' })} />
      )}
    </FormModal>
  );
}
