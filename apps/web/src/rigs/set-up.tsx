import { Button, Code, Group, NativeSelect, Stack, Title } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { api } from '@/api/client';
import { useSentence } from '@/i18n/sentences';
import { Loaded } from '@/kit/loaded';
import { Status } from '@/kit/status';
import { InstrumentsTable } from './instruments-table';
import { Warnings } from './statuses';
import { useMayOperate } from './stop-button';
import { type Bench, isPowered, type Rig, useRigCommand } from './use-rig';

type Checked = NonNullable<Bench['check']>[number];

function Timings({ module }: { module: string }): ReactNode {
  const t = useTranslations('rigs.timings');
  return (
    <Loaded
      query={api.useQuery('get', '/api/v1/rig-timings', { params: { query: { module } } }, { meta: { live: false } })}
    >
      {(timings) =>
        timings.map(({ format, text }) => (
          <div key={format}>
            <Title order={3} size="h5">
              {t(format)}
            </Title>
            <Code block style={{ userSelect: 'all', whiteSpace: 'pre-wrap' }}>
              {text}
            </Code>
          </div>
        ))
      }
    </Loaded>
  );
}

export function SetUp({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations('rigs');
  const say = useSentence();
  const send = useRigCommand(rig.id);
  const [module, setModule] = useState('');
  const answer = ({ problem }: Checked): ReactNode => (
    <>
      <Status tone={problem ? 'bad' : 'good'} label={t(problem ? 'checkFailed' : 'checkOk')} />{' '}
      {problem && say(problem)}
    </>
  );
  return (
    <Stack gap="sm">
      <InstrumentsTable instruments={bench.check ?? bench.instruments} answer={bench.check && answer} />
      {useMayOperate() && (
        <Group>
          <Button
            loading={bench.state === 'checking'}
            disabled={!rig.online || isPowered(rig)}
            onClick={() => send({ kind: 'check' })}
          >
            {t('check')}
          </Button>
        </Group>
      )}
      <NativeSelect
        label={t('timings.title')}
        value={module}
        onChange={({ target }) => setModule(target.value)}
        data={[{ value: '', label: t('chooseModule') }, ...bench.fixtures.map((fixture) => fixture.module)]}
      />
      <Warnings warnings={bench.fixtures.find((fixture) => fixture.module === module)?.warnings ?? []} />
      {module && <Timings module={module} />}
    </Stack>
  );
}
