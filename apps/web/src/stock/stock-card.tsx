import { Box, Divider, Stack, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useFormats } from '@/i18n/use-formats';
import { useMay } from '@/identity/session';
import { LinkButton } from '@/kit/links';
import { Loaded } from '@/kit/loaded';
import { Section } from '@/kit/page';
import { type Act, allows, offerOf } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';
import { DisposeRestForm } from './dispose-rest-form';
import { useDialogs } from '@/kit/use-dialogs';
import { FailureForm } from '@/nonconformances/failure-form';
import { HoldForm, SettleForm, UrgentReleaseForm } from './release-forms';

const SHARES = ['released', 'held', 'awaitingDisposition', 'rework', 'returned', 'scrapped', 'lab'] as const;
/** These say only that the lot has no rejected panels, which the figures show. */
const SELF_EVIDENT = ['nothing-to-dispose', 'original-not-rejected'];

function Movement({ movement }: { movement: Schemas['StockMovement'] }): ReactNode {
  const t = useTranslations('stock');
  const formats = useFormats();
  const { act, note, quantity, from, to, at, by } = movement;
  return (
    <Box component="li" style={{ overflowWrap: 'anywhere' }}>
      <Text size="sm">
        <b>{t(`acts.${act}`)}</b> · {t('movement', { quantity, from: t(`places.${from}`), to: t(`places.${to}`) })}
      </Text>
      <Text size="xs" c="dimmed">
        {[formats.time(at), by, note].filter(Boolean).join(' · ')}
      </Text>
    </Box>
  );
}

/** What became of the goods, and each movement that put them there. */
export function StockCard({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('stock');
  const say = useSentence();
  const may = useMay();
  const { opened, close, button } = useDialogs<Act>('xs');
  const query = api.useQuery('get', '/api/v1/lots/{id}/stock', { params: { path: { id: lot.id } } });
  const refusals = [offerOf(lot, 'dispose-rest'), offerOf(lot, 'resubmit')].flatMap((offer) =>
    offer?.refusal && !SELF_EVIDENT.includes(offer.refusal.code) ? [offer.refusal] : [],
  );
  const actions = (
    <>
      {may('decide') && allows(lot, 'release-urgently') && button('release-urgently', t('releaseUrgently'))}
      {may('decide') && allows(lot, 'settle-held') && button('settle-held', t('settle'))}
      {may('decide') && allows(lot, 'dispose-rest') && button('dispose-rest', t('disposeRest'))}
      {may('inspect') && allows(lot, 'hold') && button('hold', t('hold'))}
      {may('inspect') &&
        allows(lot, 'report-failure') &&
        (lot.decision || lot.stock.released > 0) &&
        button('report-failure', t('failures.report'))}
      {may('inspect') && allows(lot, 'resubmit') && (
        <LinkButton variant="default" size="xs" href={`/receive?resubmissionOf=${lot.id}`}>
          {t('resubmit')}
        </LinkButton>
      )}
    </>
  );
  return (
    <Section title={t('title')} actions={actions}>
      <Loaded query={query}>
        {(stock) => (
          <>
            <Stack gap={2}>
              {SHARES.filter((share) => stock[share] > 0).map((share) => (
                <Text key={share} fw={600}>
                  {t(`shares.${share}`, { count: stock[share], quantity: stock.quantity })}
                </Text>
              ))}
              {refusals.map((refusal) => (
                <Text key={refusal.code} size="sm" c="dimmed">
                  {say(refusal)}
                </Text>
              ))}
            </Stack>
            <Divider />
            <Stack component="ol" aria-label={t('movements')} gap={6} m={0} p={0} style={{ listStyle: 'none' }}>
              {stock.movements.map((movement) => (
                <Movement key={movement.id} movement={movement} />
              ))}
            </Stack>
            {opened === 'dispose-rest' && <DisposeRestForm lot={lot} stock={stock} onClose={close} />}
            {opened === 'release-urgently' && <UrgentReleaseForm lot={lot} onClose={close} />}
            {opened === 'settle-held' && <SettleForm lot={lot} onClose={close} />}
            {opened === 'hold' && <HoldForm lot={lot} released={stock.released} onClose={close} />}
            {opened === 'report-failure' && <FailureForm lot={lot} onClose={close} />}
          </>
        )}
      </Loaded>
    </Section>
  );
}
