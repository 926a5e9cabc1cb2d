import { Button, Group } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { Notice } from '@/kit/notice';

const TYPING_MS = 300;

/** A mistyped name would start a supplier of its own, with a clean history. */
export function SimilarSuppliers({ name, onChoose }: { name: string; onChoose: (name: string) => void }): ReactNode {
  const t = useTranslations('suppliers.names');
  const [typed] = useDebouncedValue(name.trim(), TYPING_MS);
  const enabled = typed !== '' && typed.length <= 200;
  const similar =
    api.useQuery('get', '/api/v1/suppliers/similar', { params: { query: { name: typed } } }, { enabled }).data ?? [];
  if (similar.length === 0 || typed !== name.trim()) return null;
  return (
    <Notice tone="warn">
      <Group gap="xs" aria-live="polite">
        {t('similar', { name: typed })}
        {similar.map((supplier) => (
          <Button key={supplier.id} variant="default" size="xs" maw="100%" onClick={() => onChoose(supplier.name)}>
            {t('use', { name: supplier.name })}
          </Button>
        ))}
      </Group>
    </Notice>
  );
}
