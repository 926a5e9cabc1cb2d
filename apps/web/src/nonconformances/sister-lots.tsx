import { Box, Button, Group, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useMay } from '@/identity/session';
import { lotHref, TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { LotStatus } from '@/lots/lot-status';
import { HoldForm } from '@/stock/release-forms';

type Sister = Schemas['TracedLots']['items'][number];

/** The lots that may share a fault of this one, and where their stock stands. */
export function SisterLots({ lotId }: { lotId: string }): ReactNode {
  const t = useTranslations();
  const holds = useMay()('inspect');
  const [holding, setHolding] = useState<Sister>();
  const { data } = api.useQuery('get', '/api/v1/lots/{id}/sisters', { params: { path: { id: lotId } } });
  if (!data?.items.length) return null;
  return (
    <Section title={t('stock.failures.sisters')}>
      <Text size="xs" c="dimmed">
        {t(data.hasMore ? 'stock.failures.sistersCut' : 'stock.failures.sistersAbout', { count: data.items.length })}
      </Text>
      {data.items.map((lot) => (
        <Group key={lot.id} gap="xs" justify="space-between">
          <Box miw={0} fz="sm">
            <Group gap="xs">
              <TextLink href={lotHref(lot.id)}>{lot.lotNumber}</TextLink>
              <LotStatus lot={lot} />
            </Group>
            <Text size="xs" c="dimmed">
              {[lot.dateCode, t('stock.failures.sisterStock', { ...lot.stock })].filter(Boolean).join(' · ')}
            </Text>
          </Box>
          {holds && lot.stock.released > 0 && (
            <Button
              variant="default"
              size="xs"
              aria-label={`${t('stock.hold')}: ${lot.lotNumber}`}
              onClick={() => setHolding(lot)}
            >
              {t('stock.hold')}
            </Button>
          )}
        </Group>
      ))}
      {holding && <HoldForm lot={holding} released={holding.stock.released} onClose={() => setHolding(undefined)} />}
    </Section>
  );
}
