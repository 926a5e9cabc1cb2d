import { Button, Group } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { createQuerySerializer } from 'openapi-fetch';
import type { ReactNode } from 'react';
import type { paths } from '@/generated/api';

const FORMATS = ['csv', 'xlsx'] as const;
const queryText = createQuerySerializer();

/** Under a list: all that its filters match, as a file. */
export function ListExports({ path, query }: { path: keyof paths; query: object }): ReactNode {
  const t = useTranslations('common');
  return (
    <Group gap="xs">
      {FORMATS.map((format) => (
        <Button
          key={format}
          component="a"
          href={`${path}?${queryText({ ...query, page: undefined, pageSize: undefined, format })}`}
          download
          variant="default"
          size="xs"
          leftSection={<IconDownload size={14} aria-hidden />}
        >
          {t('exportAs', { format: format.toUpperCase() })}
        </Button>
      ))}
    </Group>
  );
}
