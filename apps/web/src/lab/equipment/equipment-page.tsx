'use client';

import { Button, Group, Text } from '@mantine/core';
import type { Capability } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { type Column, DataTable } from '@/kit/data-table';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { LabPage } from '../lab-page';
import { AgentState } from './agent-state';
import { DowntimeForm, DowntimeList } from './downtime';
import { EquipmentForm } from './equipment-form';
import { HoursCard } from './hours-card';

type Equipment = Schemas['LabEquipment'];

function rangeOf(it: Capability): string {
  if (it.kind === 'shaker') return `${it.maxHz} Hz, ${it.maxG} G`;
  if (it.kind === 'drop-tester') return `${it.maxHeightCm} cm`;
  if (it.kind === 'esd-gun') return `${it.maxKilovolts} kV`;
  const damp = it.kind === 'chamber' && it.humidity ? `, ${it.humidity.min} … ${it.humidity.max} %RH` : '';
  return `${it.minC} … ${it.maxC} °C${damp}, ${it.rampCPerMinute} °C/min`.replaceAll('-', '−');
}

export function EquipmentPage(): ReactNode {
  const t = useTranslations('lab');
  const common = useTranslations('common');
  const mayChange = useMay()('lab');
  const equipment = api.useQuery(
    'get',
    '/api/v1/lab/equipment',
    {},
    { meta: { live: ['lab-chamber'] }, refetchInterval: 60_000 },
  );
  const hours = api.useQuery('get', '/api/v1/lab/working-hours');
  const [editing, setEditing] = useState<{ equipment?: Equipment }>();
  const [downed, setDowned] = useState<Equipment>();
  const actions: Column<Equipment> = {
    title: common('actions'),
    cell: (it) => (
      <Group gap={4} wrap="nowrap">
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${common('edit')}: ${it.name}`}
          onClick={() => setEditing({ equipment: it })}
        >
          {common('edit')}
        </Button>
        <Button
          size="compact-sm"
          variant="default"
          aria-label={`${t('equipment.downtime')}: ${it.name}`}
          onClick={() => setDowned(it)}
        >
          {t('equipment.downtime')}
        </Button>
      </Group>
    ),
  };
  const columns: Column<Equipment>[] = [
    {
      title: t('name'),
      cell: ({ name, capability, calendar }) => (
        <>
          <b>{name}</b>
          <Text size="xs" c="dimmed">
            {t(`equipment.kinds.${capability.kind}`)} {calendar && `· ${calendar.timeZone}`}
          </Text>
        </>
      ),
    },
    { title: t('equipment.range'), nowrap: true, cell: ({ capability }) => rangeOf(capability) },
    {
      title: t('equipment.slots'),
      nowrap: true,
      cell: ({ capability: it }) =>
        'poweredSlots' in it ? `${it.slots} (${it.poweredSlots})` : 'slots' in it && it.slots,
    },
    {
      title: common('status'),
      cell: (it) => (
        <>
          <AgentState equipment={it} />
          <DowntimeList equipment={it} />
        </>
      ),
    },
  ];
  return (
    <LabPage
      tab="equipment"
      actions={mayChange && <Button onClick={() => setEditing({})}>{t('equipment.add')}</Button>}
    >
      <Section title={t('tabs.equipment')}>
        <Loaded query={equipment}>
          {({ items }) => (
            <DataTable
              rows={items}
              rowKey={({ id }) => id}
              empty={t('equipment.none')}
              columns={mayChange ? [...columns, actions] : columns}
            />
          )}
        </Loaded>
      </Section>
      <Loaded query={hours}>{(calendar) => <HoursCard calendar={calendar} />}</Loaded>
      {editing && hours.data && (
        <EquipmentForm equipment={editing.equipment} labCalendar={hours.data} onClose={() => setEditing(undefined)} />
      )}
      {downed && <DowntimeForm equipment={downed} onClose={() => setDowned(undefined)} />}
    </LabPage>
  );
}
