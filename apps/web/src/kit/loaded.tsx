import { Button, Skeleton, Stack, Text, VisuallyHidden } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ProblemNotice } from './notice';

interface Query<Data> {
  data: Data | undefined;
  error: unknown;
  refetch(): unknown;
}

/** Shows a query's loading and failed states. Data that has arrived stays on screen when a refresh fails. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Query<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const t = useTranslations('common');
  if (query.data !== undefined) return children(query.data);
  if (query.error) {
    const retry = (
      <Button variant="default" onClick={() => query.refetch()}>
        {t('tryAgain')}
      </Button>
    );
    return <ProblemNotice error={query.error} action={retry} />;
  }
  return (
    <Stack gap="xs" aria-busy>
      <VisuallyHidden>{t('loading')}</VisuallyHidden>
      <Skeleton h={24} w="40%" />
      <Skeleton h={72} />
    </Stack>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return (
    <Text c="dimmed" size="sm" py="xs">
      {children}
    </Text>
  );
}
