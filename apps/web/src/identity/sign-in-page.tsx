'use client';

import { Button, Divider, PasswordInput, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { useRouter, useSearchParams } from 'next/navigation';
import { type ReactNode, useEffect } from 'react';
import { api } from '@/api/client';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Doorway } from '@/shell/doorway';
import { useSessionQuery } from './session';

/** A link must not be able to send someone on to another site. */
function pathOnThisSite(next: string | null): string {
  return next && /^\/(?![/\\])\S*$/.test(next) ? next : '/';
}

export function SignInPage(): ReactNode {
  const t = useTranslations('identity');
  const router = useRouter();
  const next = pathOnThisSite(useSearchParams().get('next'));
  const session = useSessionQuery().data;
  const signIn = api.useMutation('post', '/api/v1/session');
  const form = useForm({ initialValues: { username: '', password: '' } });
  const signedIn = Boolean(session?.user);
  useEffect(() => (signedIn ? router.replace(next) : undefined), [signedIn, next, router]);

  return (
    <Doorway title={t('signIn')}>
      {session?.needsSetup && <Notice tone="info">{t('needsSetup')}</Notice>}
      {session?.demo && (
        <>
          <Notice tone="info">{t('demoHint', { password: session.demoAccounts[0]?.password ?? '' })}</Notice>
          <SimpleGrid cols={2} spacing="xs">
            {session.demoAccounts.map(({ username, password, role }) => (
              <Button
                key={username}
                variant="default"
                disabled={signIn.isPending}
                onClick={() => signIn.mutate({ body: { username, password } })}
              >
                {t(`roles.${role}`)}
              </Button>
            ))}
          </SimpleGrid>
          <Divider />
        </>
      )}
      <form onSubmit={form.onSubmit((body) => signIn.mutate({ body }))}>
        <Stack>
          <TextInput
            label={t('username')}
            required
            autoComplete="username"
            autoCapitalize="none"
            {...form.getInputProps('username')}
          />
          <PasswordInput
            label={t('password')}
            required
            autoComplete="current-password"
            {...form.getInputProps('password')}
          />
          <ProblemNotice error={signIn.error} />
          <Button type="submit" size="md" loading={signIn.isPending}>
            {t('signIn')}
          </Button>
        </Stack>
      </form>
    </Doorway>
  );
}
