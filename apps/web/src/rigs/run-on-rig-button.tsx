import { IconBolt } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useMay } from '@/identity/session';
import { LinkButton } from '@/kit/links';
import { allows } from '@/lots/acts';
import type { Lot } from '@/lots/use-lot';
import { useRigs } from './use-rig';

/** For a lot's page, in a plant that has a bench. */
export function RunOnRigButton({ lot }: { lot: Lot }): ReactNode {
  const t = useTranslations('rigs');
  const may = useMay();
  const hasBench = useRigs().data?.some(({ bench }) => bench);
  if (!hasBench || !may('inspect') || !allows(lot, 'record')) return null;
  return (
    <LinkButton href={`/rig?lot=${lot.id}`} variant="default" leftSection={<IconBolt size={16} aria-hidden />}>
      {t('runOnRig')}
    </LinkButton>
  );
}
