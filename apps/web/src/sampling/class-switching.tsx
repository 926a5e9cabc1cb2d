import { Button, Group, List, Text, Textarea } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { PlanClass, SwitchingAction } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { useMay } from '@/identity/session';
import { SigningPassword } from '@/identity/signing';
import { FormModal } from '@/kit/form-modal';
import { Section } from '@/kit/page';
import { StateStatus } from './state-status';

interface ActionFormProps {
  id: string;
  name: PlanClass;
  action: SwitchingAction;
  onClose: () => void;
}

function ActionForm({ id, name, action, onClose }: ActionFormProps): ReactNode {
  const t = useTranslations();
  const act = api.useMutation('post', '/api/v1/sampling-schemes/{id}/actions', { onSuccess: onClose });
  const form = useForm({ initialValues: { reason: '', password: '' } });
  // Irregular production is a fact about the supplier, so it ends reduced inspection of every class.
  const classes = action === 'irregular-production' ? undefined : [name];
  const title = t(`sampling.actions.${action}`);
  return (
    <FormModal
      title={classes ? `${title} · ${t(`lots.tally.classes.${name}`)}` : title}
      submitLabel={t('sampling.sign')}
      mutation={act}
      onSubmit={() => act.mutate({ params: { path: { id } }, body: { ...form.values, action, classes } })}
      onClose={onClose}
    >
      <Text size="sm">{t(`sampling.declarations.${action}`)}</Text>
      <Textarea
        label={t(action === 'resume' ? 'sampling.correctiveAction' : 'common.reason')}
        required
        data-longest={2000}
        data-autofocus
        {...form.getInputProps('reason')}
      />
      <SigningPassword {...form.getInputProps('password')} />
    </FormModal>
  );
}

/** One class's state, why it is so, what would change it, and what an engineer may do about it. */
export function ClassSwitching({ id, status }: { id: string; status: Schemas['ClassSwitching'] }): ReactNode {
  const t = useTranslations();
  const say = useSentence();
  const may = useMay();
  const [action, setAction] = useState<SwitchingAction | null>(null);
  return (
    <Section title={t(`lots.tally.classes.${status.class}`)} actions={<StateStatus state={status.state} />}>
      <Text size="sm" fw={600}>
        {say(status.reason)}
      </Text>
      {status.outlook.length > 0 && (
        <List size="sm" spacing={4}>
          {status.outlook.map((sentence) => (
            <List.Item key={sentence.code}>{say(sentence)}</List.Item>
          ))}
        </List>
      )}
      {may('engineer') && (
        <Group gap="xs">
          {status.actions.map((one) => (
            <Button
              key={one}
              variant={one === 'approve-reduced' || one === 'resume' ? 'filled' : 'default'}
              onClick={() => setAction(one)}
            >
              {t(`sampling.actions.${one}`)}
            </Button>
          ))}
        </Group>
      )}
      {action && <ActionForm id={id} name={status.class} action={action} onClose={() => setAction(null)} />}
    </Section>
  );
}
