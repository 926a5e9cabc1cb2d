import { Button, Group, TextInput } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { answerOf, api, http } from '@/api/client';
import { Loaded } from '@/kit/loaded';
import { ProblemNotice } from '@/kit/notice';
import { Section } from '@/kit/page';
import { Status } from '@/kit/status';
import { useLeaveWarning } from '@/kit/use-leave-warning';
import { useEdit } from '@/api/use-edit';

function HostsForm({ saved }: { saved: string[] }): ReactNode {
  const t = useTranslations('webhooks');
  const common = useTranslations('common');
  const save = useEdit({
    opened: { allowedHosts: saved },
    read: () => answerOf(http.GET('/api/v1/settings/webhooks')),
    write: (body) => answerOf(http.PUT('/api/v1/settings/webhooks', { body })),
  });
  const [text, setText] = useState(saved.join(', '));
  useLeaveWarning(text !== saved.join(', ') && !save.isSuccess);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        save.mutate({ allowedHosts: text.split(/[\s,;，]+/).filter(Boolean) });
      }}
    >
      <Group align="flex-end" gap="xs" mb={save.error ? 'sm' : 0}>
        <TextInput
          flex="1 1 300px"
          name="allowedHosts"
          label={t('hosts')}
          description={t('hostsHint')}
          value={text}
          onChange={(event) => {
            setText(event.currentTarget.value);
            save.reset();
          }}
        />
        <Button type="submit" variant="default" loading={save.isPending}>
          {common('save')}
        </Button>
        <output>{save.isSuccess && <Status tone="good" label={common('saved')} />}</output>
      </Group>
      <ProblemNotice error={save.error} />
    </form>
  );
}

export function AllowedHosts(): ReactNode {
  const settings = api.useQuery('get', '/api/v1/settings/webhooks');
  return (
    <Section title={useTranslations('webhooks')('allowedHosts')}>
      <Loaded query={settings}>{({ allowedHosts }) => <HostsForm saved={allowedHosts} />}</Loaded>
    </Section>
  );
}
