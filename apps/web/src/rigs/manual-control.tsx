import { Button, ColorSwatch, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { LIT_PATTERNS } from '@panelgate/contracts';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { api, http } from '@/api/client';
import { DecimalInput } from '@/kit/decimal-input';
import { ProblemNotice } from '@/kit/notice';
import { parseDecimal } from '@/kit/read-number';
import { CameraPreview } from './camera-preview';
import { FixtureCheck } from './fixture-check';
import { useTargetName } from './names';
import { type Bench, type Rig, usePresence, useRigCommand } from './use-rig';

type Adjustable = NonNullable<Bench['rails'][number]['adjustable']>;

function PowerForm({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations();
  const [module, setModule] = useState('');
  const power = api.useMutation('post', '/api/v1/rigs/{id}/power');
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        power.mutate({ params: { path: { id: rig.id } }, body: { module } });
      }}
    >
      <Stack gap="sm">
        <Group align="flex-end" wrap="nowrap">
          <NativeSelect
            label={t('common.module')}
            size="md"
            flex={1}
            required
            value={module}
            onChange={({ target }) => setModule(target.value)}
            data={[{ value: '', label: t('rigs.chooseModule') }, ...bench.fixtures.map((fixture) => fixture.module)]}
          />
          <Button type="submit" size="md" disabled={!rig.online || bench.state !== 'idle'}>
            {t('rigs.powerUp')}
          </Button>
        </Group>
        <FixtureCheck bench={bench} module={module} />
        <ProblemNotice error={power.error} />
      </Stack>
    </form>
  );
}

function Adjuster({ rigId, target, range }: { rigId: string; target: string; range: Adjustable }): ReactNode {
  const t = useTranslations('rigs');
  const send = useRigCommand(rigId);
  const name = useTargetName()(target);
  const [text, setText] = useState(String(range.value));
  const value = parseDecimal(text) ?? NaN;
  const isAllowed = value >= range.min && value <= range.max;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (isAllowed) send({ kind: 'adjust', target, value });
      }}
    >
      <Group align="flex-start" gap="xs" wrap="nowrap">
        <DecimalInput
          w={200}
          label={t('range', { name, ...range })}
          value={text}
          error={!isAllowed && t('outOfRange')}
          onChange={(event) => setText(event.target.value)}
        />
        <Button type="submit" variant="default" mt={25} disabled={!isAllowed} aria-label={t('setNamed', { name })}>
          {t('set')}
        </Button>
      </Group>
    </form>
  );
}

function Powered({ rig: { id }, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations();
  const send = useRigCommand(id);
  const shown = bench.step?.name === 'manual' ? bench.step.pattern : undefined;
  if (!shown) return null;
  return (
    <>
      <Group gap={6}>
        {LIT_PATTERNS.map((pattern) => (
          <Button
            key={pattern}
            px="xs"
            variant={pattern === shown ? 'filled' : 'default'}
            aria-pressed={pattern === shown}
            leftSection={<ColorSwatch color={pattern} size={14} />}
            onClick={() => send({ kind: 'show', pattern })}
          >
            {t(`common.patterns.${pattern}`)}
          </Button>
        ))}
      </Group>
      <Group align="flex-start">
        {bench.rails.map(
          ({ target, adjustable }) =>
            adjustable && <Adjuster key={target} rigId={id} target={target} range={adjustable} />,
        )}
      </Group>
      {bench.instruments.some(({ kind }) => kind === 'camera') && <CameraPreview rigId={id} />}
    </>
  );
}

/** Leaving the page stops the panel at once. The agent would do so too, a few seconds later. */
function useStopOnLeaving(id: string, isOn: boolean): void {
  const leave = useEffectEvent(() => {
    if (!isOn) return;
    http.POST('/api/v1/rigs/{id}/stop', { params: { path: { id } }, keepalive: true }).catch(() => undefined);
  });
  useEffect(() => {
    const stop = (): void => leave();
    window.addEventListener('pagehide', stop);
    return () => {
      window.removeEventListener('pagehide', stop);
      stop();
    };
  }, []);
}

export function ManualControl({ rig, bench }: { rig: Rig; bench: Bench }): ReactNode {
  const t = useTranslations('rigs');
  const isOn = bench.state === 'manual' && rig.holder?.isCaller === true;
  usePresence(rig, true);
  useStopOnLeaving(rig.id, isOn);
  return (
    <Stack gap="sm">
      {isOn ? <Powered rig={rig} bench={bench} /> : <PowerForm rig={rig} bench={bench} />}
      <Text size="xs" c="dimmed">
        {t('manualHint')}
      </Text>
    </Stack>
  );
}
