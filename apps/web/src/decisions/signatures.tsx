import { Group, Stack, Text } from '@mantine/core';
import { IconSignature } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import type { Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';

/** Name, time and meaning of each signature, oldest first. */
export function Signatures({ signatures }: { signatures: Schemas['Signature'][] }): ReactNode {
  const t = useTranslations('decisions.meanings');
  const formats = useFormats();
  if (signatures.length === 0) return null;
  return (
    <Stack gap={4}>
      {signatures.map(({ id, name, meaning, reason, signedAt }) => {
        const key = meaning as Parameters<typeof t>[0];
        return (
          <Group key={id} gap="xs" wrap="nowrap" align="flex-start">
            <IconSignature size={18} aria-hidden style={{ flexShrink: 0 }} />
            <Text size="sm" miw={0}>
              <b>{t.has(key) ? t(key) : meaning}</b> · {name} · {formats.time(signedAt)}
              {reason && ` · ${reason}`}
            </Text>
          </Group>
        );
      })}
    </Stack>
  );
}
