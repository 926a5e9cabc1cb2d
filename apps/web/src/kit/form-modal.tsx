import { Button, Group, Modal, Stack } from '@mantine/core';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { ProblemNotice } from './notice';

interface FormModalProps {
  title: string;
  submitLabel?: string;
  /** The mutation that submitting starts. */
  mutation: { isPending: boolean; error: unknown };
  size?: string;
  onSubmit: () => void;
  onClose: () => void;
  children: ReactNode;
}

/** A form in a dialog, open for as long as it is mounted. A stray click outside does not lose what was typed. */
export function FormModal({
  title,
  submitLabel,
  mutation,
  size,
  onSubmit,
  onClose,
  children,
}: FormModalProps): ReactNode {
  const t = useTranslations('common');
  return (
    <Modal
      opened
      title={title}
      size={size}
      onClose={onClose}
      closeOnClickOutside={false}
      styles={{ title: { fontWeight: 650 } }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!mutation.isPending) onSubmit();
        }}
      >
        <Stack gap="sm">
          {children}
          <ProblemNotice error={mutation.error} />
          <Group justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              {t('cancel')}
            </Button>
            <Button type="submit" loading={mutation.isPending}>
              {submitLabel ?? t('save')}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
