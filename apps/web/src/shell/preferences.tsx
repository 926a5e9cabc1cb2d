import { ActionIcon, Button, Group, useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconMoon, IconSun } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useLanguage } from '@/i18n/language';

/** Dark mode is one press away, since lit patterns are inspected in a darkened booth. */
export function Preferences(): ReactNode {
  const t = useTranslations('common');
  const [language, setLanguage] = useLanguage();
  const { setColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === 'dark';
  return (
    <Group gap={6} wrap="nowrap" style={{ flexShrink: 0 }}>
      <Button
        variant="default"
        px="xs"
        title={t('otherLanguageHint')}
        onClick={() => setLanguage(language === 'en' ? 'zh' : 'en')}
      >
        {t('otherLanguage')}
      </Button>
      <ActionIcon
        variant="default"
        size={36}
        aria-label={t(dark ? 'lightMode' : 'darkMode')}
        onClick={() => setColorScheme(dark ? 'light' : 'dark')}
      >
        {dark ? <IconSun size={18} /> : <IconMoon size={18} />}
      </ActionIcon>
    </Group>
  );
}
