import { Button, Group, Modal, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { Notice, ProblemNotice } from './notice';
import { useLeaveWarning } from './use-leave-warning';

interface FormModalProps {
  title: string;
  submitLabel?: string;
  /** The mutation that submitting starts. */
  mutation: { isPending: boolean; error: unknown };
  size?: string;
  /** It cannot be sent now. The form says why. */
  blocked?: boolean | undefined;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A form in a dialog, open for as long as it is mounted. Only a button that says so throws away what was entered. */
export function FormModal({
  title,
  submitLabel,
  mutation,
  size,
  blocked,
  onSubmit,
  onClose,
  children,
}: FormModalProps): ReactNode {
  const t = useTranslations('common');
  const [entered, setEntered] = useState(false);
  const [closing, setClosing] = useState(false);
  useLeaveWarning(entered);
  const discard = (
    <Button variant="default" size="xs" style={{ flexShrink: 0 }} onClick={onClose}>
      {t('discardEntries')}
    </Button>
  );
  return (
    <Modal
      opened
      title={title}
      size={size}
      onClose={entered ? () => setClosing(true) : onClose}
      closeOnClickOutside={false}
      styles={{ title: { fontWeight: 650 } }}
    >
      <form
        onChange={() => {
          setEntered(true);
          setClosing(false);
        }}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!mutation.isPending && !blocked) onSubmit();
        }}
      >
        <Stack gap="sm">
          {closing && (
            <div role="alert" ref={(notice) => notice?.scrollIntoView({ block: 'nearest' })}>
              <Notice tone="warn" action={discard}>
                {t('notSaved')}
              </Notice>
            </div>
          )}
          {children}
          <ProblemNotice error={mutation.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button type="submit" disabled={blocked} loading={mutation.isPending}>
              {submitLabel ?? t('save')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
