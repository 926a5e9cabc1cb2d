import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Facts } from '@/kit/facts';
import { lotHref, TextLink } from '@/kit/links';
import { Section } from '@/kit/page';
import { moduleHref } from '@/modules/links';
import type { Lot } from './use-lot';
import { ReceiptActions } from '@/corrections/receipt-actions';

function LotLinks({ lots }: { lots: Lot['resubmissions'] }): ReactNode {
  return (
    <Group component="span" gap="xs">
      {lots.map(({ id, lotNumber }) => (
        <TextLink key={id} href={lotHref(id)}>
          {lotNumber}
        </TextLink>
      ))}
    </Group>
  );
}

export function LotFacts({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('lots');
  return (
    <Section title={t('receipt')}>
      <Facts
        facts={[
          [t('quantity'), lot.quantity],
          [t('received'), lot.receivedOn],
          [t('receivedBy'), lot.receivedBy],
          [t('due'), lot.dueOn],
          [t('claimBy'), lot.claimBy],
          [t('order'), lot.orderNumber],
          [t('dateCode'), lot.dateCode],
          [
            t('specRevision'),
            <TextLink
              key="spec"
              href={moduleHref(lot.module, lot.spec.revision)}
            >{`${lot.module}, ${lot.spec.revision}`}</TextLink>,
          ],
          [t('resubmissionOf'), lot.resubmissionOf && <LotLinks lots={[lot.resubmissionOf]} />],
          [t('resubmittedAs'), lot.resubmissions.length > 0 && <LotLinks lots={lot.resubmissions} />],
        ]}
      />
      <ReceiptActions lot={lot} />
    </Section>
  );
}
