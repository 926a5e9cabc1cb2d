import { Button, Group, TextInput } from '@mantine/core';
import { parseCartonLabel } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useRef, useState } from 'react';
import { api } from '@/api/client';
import { useScans } from '@/keyboard/use-scans';
import { FormModal } from '@/kit/form-modal';
import { ProblemNotice } from '@/kit/notice';
import { ReasonForm } from '@/kit/reason-form';
import type { Sample } from './read-out-form';

/** Takes one scan after another: the field is free again before the answer comes. */
export function SerialField({ testId: id, missing }: { testId: string; missing: number }): ReactNode {
  const t = useTranslations('lab.samples');
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<unknown>();
  const take = api.useMutation('post', '/api/v1/lab/tests/{id}/samples', { onError: setProblem, scope: { id } });
  const input = useRef<HTMLInputElement>(null);
  const takeScan = (scan: string): void => {
    setProblem(undefined);
    take.mutate({ params: { path: { id } }, body: { serials: [parseCartonLabel(scan).fields.serial ?? scan] } });
    setText('');
  };
  useScans(takeScan, input);
  const submit = (event: { preventDefault(): void }): void => {
    event.preventDefault();
    takeScan(text);
  };
  return (
    <form onSubmit={submit}>
      <Group align="flex-end" gap="xs" mb={problem ? 'xs' : 0}>
        <TextInput
          ref={input}
          label={t('scan')}
          description={t('missing', { count: missing })}
          required
          autoComplete="off"
          value={text}
          onChange={(event) => setText(event.currentTarget.value)}
        />
        <Button type="submit" variant="default">
          {t('take')}
        </Button>
      </Group>
      <ProblemNotice error={problem} />
    </form>
  );
}

interface SampleFormProps {
  sample: Sample;
  onClose: () => void;
}

export function RenameForm({ sample: { id, serial: before }, onClose }: SampleFormProps): ReactNode {
  const t = useTranslations();
  const [serial, setSerial] = useState(before);
  const rename = api.useMutation('patch', '/api/v1/lab/samples/{id}', { onSuccess: onClose });
  return (
    <FormModal
      title={t('lab.samples.rename')}
      mutation={rename}
      onSubmit={() => rename.mutate({ params: { path: { id } }, body: { serial } })}
      onClose={onClose}
    >
      <TextInput
        label={t('common.serial')}
        data-scan="serial"
        required
        data-autofocus
        value={serial}
        onChange={(event) => setSerial(event.currentTarget.value)}
      />
    </FormModal>
  );
}

export function WithdrawForm({ sample: { id, serial }, onClose }: SampleFormProps): ReactNode {
  const t = useTranslations('lab.samples');
  const withdraw = api.useMutation('post', '/api/v1/lab/samples/{id}/withdrawal', { onSuccess: onClose });
  return (
    <ReasonForm
      title={t('withdraw')}
      about={t('withdrawAbout', { serial })}
      mutation={withdraw}
      onSubmit={(reason) => withdraw.mutate({ params: { path: { id } }, body: { reason } })}
      onClose={onClose}
    />
  );
}
