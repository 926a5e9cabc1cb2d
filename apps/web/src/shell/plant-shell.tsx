'use client';

import { Anchor, AppShell, Box, Burger, Group, ScrollArea } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { IconFlask, IconPlugConnectedX } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { useRouter } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { useLiveUpdates } from '@/api/use-live-updates';
import { AccountMenu } from '@/identity/account-menu';
import { useSessionQuery } from '@/identity/session';
import { useKeyWatcher } from '@/keyboard/use-scans';
import { Loaded } from '@/kit/loaded';
import { Status } from '@/kit/status';
import { HeldRigStops } from '@/rigs/stop-button';
import { SearchBox } from '@/today/search-box';
import { BenchNotices } from '@/unsent/bench-notices';
import { UnsentUnits } from '@/unsent/unsent-units';
import { Brand } from './brand';
import { Preferences } from './preferences';
import { Sidebar } from './sidebar';

function ToSignIn(): ReactNode {
  const router = useRouter();
  useEffect(() => router.replace(`/sign-in?next=${encodeURIComponent(location.pathname + location.search)}`), [router]);
  return null;
}

function Frame({ demo, children }: { demo: boolean; children: ReactNode }): ReactNode {
  const t = useTranslations('common');
  useKeyWatcher();
  const online = useLiveUpdates();
  const [opened, { toggle, close }] = useDisclosure();
  return (
    <AppShell
      header={{ height: 54 }}
      navbar={{ width: 200, breakpoint: 'md', collapsed: { mobile: !opened } }}
      padding="md"
    >
      <AppShell.Header>
        <Group h="100%" px={{ base: 'xs', sm: 'md' }} gap={6} wrap="nowrap">
          <Anchor href="#content" className="skip-link">
            {t('skipToContent')}
          </Anchor>
          <Burger opened={opened} onClick={toggle} hiddenFrom="md" size="sm" aria-label={t('menu')} />
          <Box w={{ md: 194 }} visibleFrom="sm">
            <Brand />
          </Box>
          <SearchBox />
          {demo && <Status tone="info" icon={IconFlask} label={t('demoPlant')} short="" />}
          <output>{!online && <Status tone="bad" icon={IconPlugConnectedX} label={t('offline')} short="" />}</output>
          <UnsentUnits />
          <Box flex={1} />
          <HeldRigStops />
          <Preferences />
          <AccountMenu />
        </Group>
      </AppShell.Header>
      <AppShell.Navbar aria-label={t('menu')}>
        <ScrollArea p={6}>
          <Sidebar onNavigate={close} />
        </ScrollArea>
      </AppShell.Navbar>
      <AppShell.Main id="content">
        <BenchNotices />
        {children}
      </AppShell.Main>
    </AppShell>
  );
}

/** The frame around every page that needs a sign-in. */
export function PlantShell({ children }: { children: ReactNode }): ReactNode {
  return (
    <Loaded query={useSessionQuery()}>
      {({ user, demo }) =>
        user ? (
          <Frame key={user.id} demo={demo}>
            {children}
          </Frame>
        ) : (
          <ToSignIn />
        )
      }
    </Loaded>
  );
}
