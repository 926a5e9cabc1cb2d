import { Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { SimulatedMark, Status } from '@/kit/status';

/** What is wrong with a piece of equipment, and what its agent reads now. */
export function AgentState({
  equipment: { agent, isDown, retired },
}: {
  equipment: Schemas['LabEquipment'];
}): ReactNode {
  const t = useTranslations('lab.equipment');
  const { number, time } = useFormats();
  const climate = agent?.online && [
    agent.temperatureC !== null && `${number(agent.temperatureC, 1)} °C`,
    agent.humidityPercent !== null && `${number(agent.humidityPercent, 0)} %RH`,
  ];
  if (!agent && !isDown && !retired) return null;
  return (
    <Group gap="xs">
      {retired && <Status tone="neutral" label={t('retired')} />}
      {isDown && <Status tone="bad" label={t('down')} />}
      {climate && (
        <Text size="sm" fw={600}>
          {climate.filter(Boolean).join(', ')}
        </Text>
      )}
      {agent && !agent.online && <Status tone="warn" label={t('silent', { since: time(agent.seenAt) })} />}
      {agent?.online && agent.problem && (
        <Text size="sm" c="var(--tone-bad)">
          ⚠ {agent.problem}
        </Text>
      )}
      {agent?.simulated && <SimulatedMark />}
    </Group>
  );
}
