import { Group } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ComponentProps, ReactNode } from 'react';
import { LinkButton } from '@/kit/links';
import { Page } from '@/kit/page';

export const requestHref = (id: string): string => `/lab/request?id=${id}`;
export const testHref = (id: string): string => `/lab/test?id=${id}`;

const TABS = { plan: '/lab', requests: '/lab/requests', equipment: '/lab/equipment', life: '/lab/life' };
type Tab = keyof typeof TABS;

/** One of the lab's main pages, with the way to the others. */
export function LabPage({
  tab,
  children,
  ...page
}: { tab: Tab } & Omit<ComponentProps<typeof Page>, 'title'>): ReactNode {
  const t = useTranslations();
  return (
    <Page title={t('common.nav.lab')} {...page}>
      <Group component="nav" aria-label={t('common.nav.lab')} gap={4}>
        {(Object.keys(TABS) as Tab[]).map((name) => (
          <LinkButton
            key={name}
            href={TABS[name]}
            variant={name === tab ? 'light' : 'subtle'}
            aria-current={name === tab ? 'page' : undefined}
          >
            {t(`lab.tabs.${name}`)}
          </LinkButton>
        ))}
      </Group>
      {children}
    </Page>
  );
}
