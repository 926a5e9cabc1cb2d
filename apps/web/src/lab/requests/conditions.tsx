import { Text } from '@mantine/core';
import { describeStress, type Stress } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';

export function Conditions({
  test,
}: {
  test: { stress: Stress; powered: boolean; method?: string | undefined };
}): ReactNode {
  const t = useTranslations('lab');
  return (
    <>
      {describeStress(test.stress)}
      {test.powered && ` · ${t('powered')}`}
      {test.method && (
        <Text span display="block" size="xs" c="dimmed">
          {test.method}
        </Text>
      )}
    </>
  );
}
