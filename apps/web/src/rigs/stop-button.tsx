import { Button, type ButtonProps } from '@mantine/core';
import { IconPlayerStopFilled } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { api } from '@/api/client';
import { useMay } from '@/identity/session';
import { useProblemToast } from '@/kit/notice';
import { isPowered, type Rig, useRigs } from './use-rig';

export function useMayOperate(): boolean {
  const may = useMay();
  return may('inspect') || may('lab');
}

/** Never disabled and never busy: what the page believes of the rig may be out of date. */
export function StopButton({ rig, named, ...look }: { rig: Rig; named?: boolean } & ButtonProps): ReactNode {
  const t = useTranslations('rigs');
  const stop = api.useMutation('post', '/api/v1/rigs/{id}/stop', { onError: useProblemToast() });
  if (!useMayOperate()) return null;
  return (
    <Button
      color="red.9"
      leftSection={<IconPlayerStopFilled size={18} aria-hidden />}
      onClick={() => stop.mutate({ params: { path: { id: rig.id } } })}
      {...look}
    >
      {named ? t('stopNamed', { name: rig.name }) : t('stop')}
    </Button>
  );
}

/** For the header of every page: the stop of each powered rig that this user holds. */
export function HeldRigStops(): ReactNode {
  const held = useRigs().data?.filter((rig) => rig.holder?.isCaller && isPowered(rig));
  return held?.map((rig) => <StopButton key={rig.id} rig={rig} named maw={220} style={{ flexShrink: 0 }} />);
}
