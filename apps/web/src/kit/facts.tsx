import { Box, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Labelled values in a grid. One with no value is left out. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }): ReactNode {
  const known = facts.filter(([, value]) => value !== null && value !== undefined && value !== false);
  return (
    <Box
      component="dl"
      m={0}
      display="grid"
      style={{ gridTemplateColumns: 'repeat(auto-fill, minmax(130px, 1fr))', gap: '10px 16px' }}
    >
      {known.map(([label, value]) => (
        <div key={label}>
          <Text component="dt" size="xs" c="dimmed">
            {label}
          </Text>
          <Text component="dd" size="sm" fw={500}>
            {value}
          </Text>
        </div>
      ))}
    </Box>
  );
}
