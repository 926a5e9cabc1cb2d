import { Group, Image, Text } from '@mantine/core';
import type { ReactNode } from 'react';

export function Brand(): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap">
      <Image src="/icon.svg" alt="" w={26} h={26} />
      <Text fw={700} size="lg" span>
        PanelGate
      </Text>
    </Group>
  );
}
