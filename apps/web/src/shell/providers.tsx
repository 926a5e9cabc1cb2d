'use client';

import { MantineProvider } from '@mantine/core';
import { useMounted } from '@mantine/hooks';
import { Notifications } from '@mantine/notifications';
import { QueryClientProvider } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { type ReactNode, Suspense, useState } from 'react';
import { z } from 'zod';
import { createQueryClient } from '@/api/query-client';
import { LanguageProvider } from '@/i18n/language';
import { useSessionQuery } from '@/identity/session';
import { useLengthLimits } from '@/kit/use-length-limits';
import { FieldErrors } from '@/kit/field-errors/field-errors';
import { cssVariablesResolver, theme } from './theme';

// The content security policy forbids the code generation that zod would try.
z.config({ jitless: true });

/** Names the kit's own icon buttons for screen readers, in the user's language. */
function Kit({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations('common');
  useLengthLimits();
  const components = { ...theme.components, CloseButton: { defaultProps: { 'aria-label': t('close') } } };
  return (
    <MantineProvider
      theme={{ ...theme, components }}
      cssVariablesResolver={cssVariablesResolver}
      defaultColorScheme="auto"
    >
      <Notifications position="bottom-right" />
      <FieldErrors />
      <Suspense>{children}</Suspense>
    </MantineProvider>
  );
}

function InPlantLanguage({ children }: { children: ReactNode }): ReactNode {
  return <LanguageProvider timeZone={useSessionQuery().data?.plant?.timeZone}>{children}</LanguageProvider>;
}

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [client] = useState(createQueryClient);
  // Every page depends on the session and the language, so none can be rendered ahead of time.
  if (!useMounted()) return null;
  return (
    <QueryClientProvider client={client}>
      <InPlantLanguage>
        <Kit>{children}</Kit>
      </InPlantLanguage>
    </QueryClientProvider>
  );
}
