import { Button } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ComponentProps, ReactNode } from 'react';
import { Section } from '@/kit/page';
import { useListAddress } from '@/kit/use-list-address';
import { AuditTrail } from './audit-trail';

/** A record's trail at the foot of its page, fetched when it is opened. */
export function AuditSection(filter: ComponentProps<typeof AuditTrail>): ReactNode {
  const t = useTranslations('common');
  const { filter: linked, setFilter } = useListAddress('auditPage');
  const opened = linked('audit') === 'shown';
  const toggle = (): void => setFilter('audit', opened ? '' : 'shown');
  const button = (
    <Button variant="default" size="xs" aria-expanded={opened} onClick={toggle}>
      {t(opened ? 'hide' : 'show')}
    </Button>
  );
  return (
    <Section title={t('nav.audit')} actions={button}>
      {opened && <AuditTrail {...filter} />}
    </Section>
  );
}
