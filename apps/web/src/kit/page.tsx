import { Box, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type ReactNode, useId } from 'react';

interface PageProps {
  title: string;
  /** A line under the title. */
  about?: ReactNode;
  /** Statuses beside the title. */
  marks?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function Page({ title, about, marks, actions, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · PanelGate`);
  return (
    <Stack maw={1500}>
      <Group justify="space-between" align="flex-start">
        <Box miw={0}>
          <Group gap="sm">
            <Title order={1} miw={0}>
              {title}
            </Title>
            {marks}
          </Group>
          {about && (
            <Text component="div" c="dimmed" size="sm">
              {about}
            </Text>
          )}
        </Box>
        {actions && <Group gap="xs">{actions}</Group>}
      </Group>
      {children}
    </Stack>
  );
}

/** A titled card. Screen readers and tests find it as a region of that name. */
export function Section({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const id = useId();
  return (
    <Paper component="section" aria-labelledby={id} withBorder p="md" miw={0}>
      <Stack gap="sm">
        <Group justify="space-between" gap="xs">
          <Title order={2} id={id}>
            {title}
          </Title>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
        {children}
      </Stack>
    </Paper>
  );
}
