import { Box, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Section } from '@/kit/page';

/** The server's own words, which the PDF and the workbook print too. */
export function Definitions({ definitions }: { definitions: Schemas['Definition'][] }): ReactNode {
  const t = useTranslations('suppliers');
  const say = useSentence();
  return (
    <Section title={t('definitions')}>
      <Box component="dl" m={0} style={{ columns: '380px', columnGap: 32 }}>
        {definitions.map((definition) => (
          <Box key={definition.figure} pb="xs" style={{ breakInside: 'avoid' }}>
            <Text component="dt" size="sm" fw={600}>
              {t(`terms.${definition.figure}`)}
            </Text>
            <Text component="dd" size="sm" c="dimmed">
              {say(definition)}
            </Text>
          </Box>
        ))}
      </Box>
    </Section>
  );
}
