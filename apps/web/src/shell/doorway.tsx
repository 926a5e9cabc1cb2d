import { Center, Group, Paper, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Brand } from './brand';
import { Preferences } from './preferences';

/** The frame of the pages that come before a sign-in. */
export function Doorway({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper withBorder p="xl" w={440} maw="100%">
        <Stack>
          <Group justify="space-between">
            <Brand />
            <Preferences />
          </Group>
          <Title order={1}>{title}</Title>
          {children}
        </Stack>
      </Paper>
    </Center>
  );
}
