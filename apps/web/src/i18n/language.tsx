import { useLocalStorage } from '@mantine/hooks';
import { IntlProvider } from 'next-intl';
import { type ReactNode, useEffect } from 'react';
import { en } from '../../messages/en';
import { zh } from '../../messages/zh';

export type Language = 'en' | 'zh';

declare module 'next-intl' {
  interface AppConfig {
    Messages: typeof en;
  }
}

const LOCALES: Record<Language, string> = { en: 'en', zh: 'zh-CN' };
const MESSAGES: Record<Language, typeof en> = { en, zh };

export function useLanguage(): [Language, (language: Language) => void] {
  const defaultValue = navigator.language.startsWith('zh') ? 'zh' : 'en';
  const [language, setLanguage] = useLocalStorage<Language>({
    key: 'language',
    defaultValue,
    getInitialValueInEffect: false,
  });
  return [language === 'zh' ? 'zh' : 'en', setLanguage];
}

/** Times show in the plant's zone, wherever the browser is. */
export function LanguageProvider({
  timeZone,
  children,
}: {
  timeZone: string | undefined;
  children: ReactNode;
}): ReactNode {
  const [language] = useLanguage();
  useEffect(() => document.documentElement.setAttribute('lang', LOCALES[language]), [language]);
  return (
    <IntlProvider locale={LOCALES[language]} messages={MESSAGES[language]} timeZone={timeZone ?? 'UTC'}>
      {children}
    </IntlProvider>
  );
}
