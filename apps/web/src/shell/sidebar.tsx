import { Box, NavLink, Text } from '@mantine/core';
import { useTranslations } from 'next-intl';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { useMay } from '@/identity/session';
import { NAVIGATION, type NavItem } from './navigation';

function isCurrent({ href, also = [] }: NavItem, path: string): boolean {
  return [href, ...also].some((start) => path === start || path.startsWith(`${start}/`));
}

export function Sidebar({ onNavigate }: { onNavigate: () => void }): ReactNode {
  const t = useTranslations('common.nav');
  const path = usePathname();
  const may = useMay();
  return NAVIGATION.map(({ label, items }) => {
    const allowed = items.filter((item) => may(item.permission ?? 'read'));
    if (allowed.length === 0) return null;
    return (
      <Box key={label} mb={6}>
        <Text size="xs" c="dimmed" fw={600} px="sm" py={4}>
          {t(label)}
        </Text>
        {allowed.map((item) => (
          <NavLink
            key={item.href}
            component={Link}
            href={item.href}
            prefetch={false}
            label={t(item.label)}
            leftSection={<item.icon size={18} aria-hidden />}
            aria-current={isCurrent(item, path) ? 'page' : undefined}
            onClick={onNavigate}
            py={6}
          />
        ))}
      </Box>
    );
  });
}
