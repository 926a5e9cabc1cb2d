import { Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { TextLink } from './links';

/** Under a list that shows only its start: says so, and leads to the rest. Nothing while the list is whole. */
export function CutShort({ shown, total, href }: { shown: number; total: number; href: string }): ReactNode {
  const t = useTranslations('common');
  if (total <= shown) return null;
  return (
    <Group justify="flex-end" gap="xs" fz="sm">
      <Text inherit c="dimmed">
        {t('shownOf', { shown, total })}
      </Text>
      <TextLink href={href}>{t('seeAll')}</TextLink>
    </Group>
  );
}
