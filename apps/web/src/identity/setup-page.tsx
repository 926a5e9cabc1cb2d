'use client';

import { Button, Stack, Text, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useTranslations } from 'next-intl';
import { useRouter, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { LinkButton } from '@/kit/links';
import { Notice, ProblemNotice } from '@/kit/notice';
import { Doorway } from '@/shell/doorway';
import { NewPasswordInput } from './new-password-input';
import { useSessionQuery } from './session';

export function SetupPage(): ReactNode {
  const t = useTranslations('identity');
  const router = useRouter();
  const token = useSearchParams().get('token') ?? '';
  const session = useSessionQuery().data;
  const setUp = api.useMutation('post', '/api/v1/session/first-admin', { onSuccess: () => router.replace('/') });
  const form = useForm({ initialValues: { name: '', username: '', password: '' } });
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();

  if (session && !session.needsSetup && setUp.isIdle) {
    return (
      <Doorway title={t('setupTitle')}>
        <Notice tone="info">{t('setupDone')}</Notice>
        <LinkButton href="/sign-in">{t('signIn')}</LinkButton>
      </Doorway>
    );
  }
  return (
    <Doorway title={t('setupTitle')}>
      <Text size="sm">{t('setupAbout')}</Text>
      <form onSubmit={form.onSubmit((values) => setUp.mutate({ body: { ...values, token, timeZone } }))}>
        <Stack>
          <TextInput
            label={t('fullName')}
            description={t('fullNameHint')}
            required
            autoComplete="name"
            {...form.getInputProps('name')}
          />
          <TextInput
            label={t('username')}
            required
            autoComplete="username"
            autoCapitalize="none"
            {...form.getInputProps('username')}
          />
          <NewPasswordInput required {...form.getInputProps('password')} />
          <ProblemNotice error={setUp.error} />
          <Button type="submit" size="md" loading={setUp.isPending}>
            {t('createAdmin')}
          </Button>
        </Stack>
      </form>
    </Doorway>
  );
}
