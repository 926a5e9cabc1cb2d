import { Button, Group, Image, SimpleGrid, Stack, Switch } from '@mantine/core';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { api, type Schemas } from '@/api/client';
import { useFormats } from '@/i18n/use-formats';
import { DecimalInput } from '@/kit/decimal-input';
import { Facts } from '@/kit/facts';
import { parseDecimal } from '@/kit/read-number';
import { Status } from '@/kit/status';
import { usePatternName } from './names';
import { useRigCommand } from './use-rig';

type Preview = Schemas['RigPreview'];

const MOST_CLIPPED_PCT = 0.5;
const LEAST_PEAK_PCT = 50;

/** Bars by the square root of their share, so that the few brightest pixels still show. */
function Histogram({ shares, label }: { shares: number[]; label: string }): ReactNode {
  const tallest = Math.sqrt(Math.max(...shares));
  const bars = shares.map((share, bin) => `M${bin} 1v${-Math.sqrt(share) / tallest}h0.9V1z`).join('');
  return (
    <svg viewBox={`0 0 ${shares.length} 1`} preserveAspectRatio="none" width="100%" height={48}>
      <title>{label}</title>
      <path d={bars} fill="var(--mantine-color-dimmed)" />
    </svg>
  );
}

function Exposure({ pattern, clippedPct, peakPct }: Preview): ReactNode {
  const t = useTranslations('rigs.preview');
  if (clippedPct > MOST_CLIPPED_PCT) return <Status tone="bad" label={t('tooBright')} />;
  if (pattern !== 'black' && peakPct < LEAST_PEAK_PCT) return <Status tone="warn" label={t('tooDark')} />;
  return <Status tone="good" label={t('exposed')} />;
}

function Picture({ preview }: { preview: Preview }): ReactNode {
  const t = useTranslations('rigs.preview');
  const formats = useFormats();
  const patternName = usePatternName();
  const [best, setBest] = useState(preview.focus);
  if (preview.focus > best) setBest(preview.focus);
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <Image src={`data:image/jpeg;base64,${preview.frame}`} alt={t('frame')} h={180} fit="contain" bg="black" />
        <Image
          src={`data:image/jpeg;base64,${preview.centre}`}
          alt={t('centre')}
          h={180}
          style={{ imageRendering: 'pixelated' }}
        />
      </SimpleGrid>
      <Histogram shares={preview.histogram} label={t('histogram')} />
      <Facts
        facts={[
          [patternName(preview.pattern), `${formats.number(preview.exposureMs)} ms`],
          [t('focus'), t('focusValue', { focus: preview.focus, best })],
          [t('levels'), t('levelsValue', { peak: preview.peakPct, clipped: preview.clippedPct })],
        ]}
      />
      <div>
        <Exposure {...preview} />
      </div>
    </>
  );
}

export function CameraPreview({ rigId: id }: { rigId: string }): ReactNode {
  const t = useTranslations('rigs.preview');
  const send = useRigCommand(id);
  const [exposure, setExposure] = useState('');
  const [repeats, setRepeats] = useState(false);
  const latest = api.useQuery(
    'get',
    '/api/v1/rigs/{id}/preview',
    { params: { path: { id } } },
    { meta: { live: ['rig-preview'] }, gcTime: 0 },
  ).data;
  const takenAt = latest?.preview?.takenAt;
  // One that was there before this panel was powered shows some other unit.
  const [stale, setStale] = useState<{ takenAt: string | undefined }>();
  if (latest && !stale) setStale({ takenAt });
  const preview = stale && takenAt !== stale.takenAt ? latest?.preview : undefined;

  const exposureMs = parseDecimal(exposure);
  const isMistyped = exposureMs === undefined && exposure.trim() !== '';
  const take = (): void => {
    if (!isMistyped) send({ kind: 'preview', exposureMs });
  };
  const takeNext = useEffectEvent(take);
  useEffect(() => {
    if (repeats) takeNext();
  }, [repeats, takenAt, isMistyped]);

  return (
    <Stack gap="xs">
      <Group align="flex-end" gap="xs">
        <DecimalInput
          w={170}
          label={t('exposure')}
          placeholder={t('asConfigured')}
          value={exposure}
          onChange={({ target }) => setExposure(target.value)}
        />
        <Button variant="default" disabled={isMistyped} onClick={take}>
          {t('take')}
        </Button>
        <Switch mb={8} label={t('repeat')} checked={repeats} onChange={({ target }) => setRepeats(target.checked)} />
      </Group>
      {preview && <Picture key={preview.pattern} preview={preview} />}
    </Stack>
  );
}
