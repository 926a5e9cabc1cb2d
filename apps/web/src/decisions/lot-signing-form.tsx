import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useState } from 'react';
import { isProblem } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Notice } from '@/kit/notice';
import { type Act, offerOf } from '@/lots/acts';
import { type Lot, useLot } from '@/lots/use-lot';
import { LotChanges } from './lot-changes';
import { LotWarnings } from './lot-warnings';
import { type Signed, SigningForm, type SigningFormProps } from './signing-form';

const POLL_MS = 3000;

interface LotSigningFormProps extends Omit<SigningFormProps, 'onSign' | 'reasonRequired' | 'blocked'> {
  lot: Lot;
  /** None for a signature that the lot's state has no say in. */
  act: Act | undefined;
  /** Even where the act itself asks for none. */
  reasonRequired?: boolean;
  onSign: (signed: Signed & { seen: string }) => void;
}

/** Binds a signature to the lot as its signer saw it. After a change, only the signer's own word moves that on. */
export function LotSigningForm({
  lot,
  act,
  reasonRequired,
  onSign,
  children,
  ...form
}: LotSigningFormProps): ReactNode {
  const t = useTranslations('decisions');
  const say = useSentence();
  const [shown, setShown] = useState(lot);
  // A new reader of the query asks the server afresh.
  const { data: now = lot, isFetchedAfterMount, refetch } = useLot(lot.id, POLL_MS);
  const { isPending, error } = form.mutation;
  const isOvertaken = isProblem(error) && error.code === 'lot-changed';
  useEffect(() => {
    if (isOvertaken) void refetch();
  }, [isOvertaken, refetch]);
  const [heeded, setHeeded] = useState<unknown>();

  // While it is being signed, the change is the signer's own.
  const hasChanged = now.seen !== shown.seen && !isPending;
  const offer = act && offerOf(now, act);
  const obstacle = act && !isPending && (offer ? offer.refusal && say(offer.refusal) : t('noLongerPossible'));
  // What arrived after the signature is in no warning, and matters to a disposition.
  const late = now.concerns.filter(({ kind, answer }) => kind === 'late-attempt' && answer === null);
  const lookAgain = (): void => {
    setShown(now);
    setHeeded(error);
  };
  return (
    <SigningForm
      {...form}
      mutation={{ isPending, error: (isOvertaken && hasChanged) || error === heeded ? null : error }}
      reasonRequired={reasonRequired === true || offer?.needsReason === true}
      blocked={!isFetchedAfterMount || hasChanged || Boolean(obstacle)}
      onSign={(signed) => onSign({ ...signed, seen: shown.seen })}
    >
      {children}
      {hasChanged && <LotChanges before={shown} now={now} onSeen={lookAgain} />}
      {obstacle && !hasChanged && <Notice tone="bad">{obstacle}</Notice>}
      <LotWarnings warnings={[...now.warnings, ...late.map(({ question }) => question)]} />
    </SigningForm>
  );
}
