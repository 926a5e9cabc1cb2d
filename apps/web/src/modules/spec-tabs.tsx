import { Stack, Tabs } from '@mantine/core';
import { type Messages, useTranslations } from 'next-intl';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';

type Tab = keyof Messages['modules']['tabs'];

/** The tab is kept in the address, so that it survives a reload and can be linked to. */
export function SpecTabs<Name extends Tab>({
  tabs,
  children,
}: {
  tabs: Name[];
  children: (tab: Name) => ReactNode;
}): ReactNode {
  const t = useTranslations('modules.tabs');
  const params = useSearchParams();
  const tab = tabs.find((name) => name === params.get('tab')) ?? (tabs[0] as Name);
  const choose = (next: string | null): void => {
    const query = new URLSearchParams(params);
    query.set('tab', next ?? tab);
    window.history.replaceState(null, '', `?${query.toString()}`);
  };
  return (
    <Tabs value={tab} onChange={choose}>
      <Tabs.List>
        {tabs.map((name) => (
          <Tabs.Tab key={name} value={name} px="sm">
            {t(name as Tab)}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={tab} pt="md">
        <Stack>{children(tab)}</Stack>
      </Tabs.Panel>
    </Tabs>
  );
}
