import { ActionIcon, Box, Button, Group, Kbd, Loader, Stack, Text } from '@mantine/core';
import { centreOf, type Finding, type PanelGeometry, type PointMm } from '@panelgate/contracts';
import { IconFocusCentered, IconMinus, IconPlus } from '@tabler/icons-react';
import { useTranslations } from 'next-intl';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { FindingMarks, type MarkedFinding } from '@/findings/finding-marks';
import { useFormats } from '@/i18n/use-formats';
import { Notice } from '@/kit/notice';
import { usePageKeys } from '@/keyboard/use-page-keys';
import classes from './review.module.css';
import type { Picture } from './pictures';
import { useZoomView } from './use-zoom-view';

const ZOOM_STEP = 2;
/** So many display pixels across show single sub-pixels. */
const CLOSE_UP_PIXELS = 22;

type Tool = 'ruler' | 'add' | null;

/** The picture on which a finding shows best. */
function bestShownOn(finding: Finding): Picture['shows'] {
  if (finding.kind === 'dark-dot') return ({ R: 'red', G: 'green', B: 'blue' } as const)[finding.channel];
  if (finding.kind === 'bright-dot' || (finding.kind === 'line-defect' && finding.polarity === 'bright'))
    return 'black';
  if (finding.kind === 'mura') return 'mura-map';
  return finding.kind === 'scratch' ? 'sidelight' : 'white';
}

function extentMm(finding: Finding, { columns, pitchXMm }: PanelGeometry): number {
  const closeUp = CLOSE_UP_PIXELS * pitchXMm;
  if (finding.kind === 'mura') return columns * pitchXMm;
  return 'lengthMm' in finding ? Math.max(closeUp, finding.lengthMm * 3) : closeUp;
}

interface PhotoViewerProps {
  pictures: [Picture, ...Picture[]];
  geometry: PanelGeometry;
  marks: MarkedFinding[];
  /** The percentage that the mura map shows as full white or black. */
  muraRange: number | undefined;
  onAdd: ((point: PointMm) => void) | undefined;
}

export function PhotoViewer({ pictures, geometry, marks, muraRange, onAdd }: PhotoViewerProps): ReactNode {
  const t = useTranslations('units.viewer');
  const patterns = useTranslations('common.patterns');
  const formats = useFormats();
  const selected = marks.find((mark) => mark.selected);
  // A picture that the user chose holds until another finding is selected.
  const [chosen, setChosen] = useState<{ shows: Picture['shows']; during: number | undefined }>();
  const setShows = (shows: Picture['shows']): void => setChosen({ shows, during: selected?.number });
  const telling = selected ?? marks.find((mark) => mark.weight === 'violation');
  const suited = telling ? bestShownOn(telling.finding) : 'white';
  const shows = chosen && chosen.during === selected?.number ? chosen.shows : suited;
  const [tool, setTool] = useState<Tool>(null);
  const [ruler, setRuler] = useState<PointMm[]>([]);
  const [marksShown, setMarksShown] = useState(true);
  const picture = pictures.find((candidate) => candidate.shows === shows) ?? pictures[0];

  const { host, view, frame, failed } = useZoomView(picture, (point) => {
    if (tool === 'ruler') setRuler(ruler.length === 1 ? [...ruler, point] : [point]);
    if (tool !== 'add') return;
    setTool(null);
    onAdd?.(point);
  });

  const goToSelected = useEffectEvent(() => {
    const centre = selected && centreOf(selected.finding, geometry);
    if (!centre) return;
    view?.lookAt({ centre, acrossMm: extentMm(selected.finding, geometry) });
  });
  useEffect(() => goToSelected(), [selected?.number, view]);

  const toggle = (wanted: Tool): void => {
    setTool(tool === wanted ? null : wanted);
    setRuler([]);
  };
  usePageKeys({
    ...Object.fromEntries(pictures.map((candidate, index) => [String(index + 1), () => setShows(candidate.shows)])),
    '+': () => view?.zoomBy(ZOOM_STEP),
    '=': () => view?.zoomBy(ZOOM_STEP),
    '-': () => view?.zoomBy(1 / ZOOM_STEP),
    '0': () => view?.fit(),
    r: () => toggle('ruler'),
    h: () => setMarksShown(!marksShown),
  });

  const nameOf = ({ shows: what }: Picture): string =>
    typeof what === 'object' ? what.name : what === 'mura-map' ? t('muraMap') : patterns(what);
  const toolButton = (label: string, pressed: boolean, onClick: () => void, key?: string): ReactNode => (
    <Button
      key={label}
      size="compact-sm"
      h={32}
      variant={pressed ? 'filled' : 'default'}
      aria-pressed={pressed}
      leftSection={
        key && (
          <Kbd size="xs" aria-hidden>
            {key}
          </Kbd>
        )
      }
      onClick={onClick}
    >
      {label}
    </Button>
  );
  const fromPanel = frame?.picture.fromPanel;
  const project = frame && fromPanel && ((point: PointMm) => frame.toScreen(fromPanel(point)));
  const [from, to] = ruler;
  const measured = from && to && `${formats.number(Math.hypot(to.xMm - from.xMm, to.yMm - from.yMm), 2)} mm`;
  const stretched =
    picture.shows === 'mura-map' &&
    muraRange !== undefined &&
    t('muraRange', { percent: formats.number(muraRange, 1) });

  return (
    <Stack gap="xs">
      <Group gap={4} className={classes.tools}>
        {pictures.map((candidate, index) =>
          toolButton(nameOf(candidate), candidate === picture, () => setShows(candidate.shows), String(index + 1)),
        )}
      </Group>
      {failed && <Notice tone="bad">{t('failed')}</Notice>}
      <Box
        pos="relative"
        h="var(--photo-height)"
        bg="#111"
        bdrs="sm"
        style={{ overflow: 'hidden', cursor: tool ? 'crosshair' : 'grab' }}
      >
        <Box ref={host} h="100%" data-picture={frame && nameOf(frame.picture)} />
        {frame?.picture !== picture && !failed && <Loader pos="absolute" top={12} right={12} size="sm" color="gray" />}
        <svg aria-hidden width="100%" height="100%" style={{ position: 'absolute', inset: 0, pointerEvents: 'none' }}>
          {project && marksShown && <FindingMarks marks={marks} geometry={geometry} project={project} />}
          {project && (
            <g stroke="#ff4fd8" fill="#ff4fd8" strokeWidth={2}>
              <polyline
                points={ruler
                  .map(project)
                  .map(({ x, y }) => `${x},${y}`)
                  .join(' ')}
              />
              {ruler.map(project).map(({ x, y }, end) => (
                <circle key={end} cx={x} cy={y} r={3} />
              ))}
            </g>
          )}
        </svg>
      </Box>
      <Group gap={4} className={classes.tools}>
        <ActionIcon variant="default" size={32} aria-label={t('zoomIn')} onClick={() => view?.zoomBy(ZOOM_STEP)}>
          <IconPlus size={16} />
        </ActionIcon>
        <ActionIcon variant="default" size={32} aria-label={t('zoomOut')} onClick={() => view?.zoomBy(1 / ZOOM_STEP)}>
          <IconMinus size={16} />
        </ActionIcon>
        <ActionIcon variant="default" size={32} aria-label={t('fit')} title={t('fit')} onClick={() => view?.fit()}>
          <IconFocusCentered size={16} />
        </ActionIcon>
        {picture.fromPanel && toolButton(t('ruler'), tool === 'ruler', () => toggle('ruler'), 'R')}
        {picture.fromPanel && toolButton(t('hideMarks'), !marksShown, () => setMarksShown(!marksShown), 'H')}
        {picture.fromPanel && onAdd && toolButton(t('markOnPhoto'), tool === 'add', () => toggle('add'))}
      </Group>
      <Text component="output" size="sm" mih="1lh" fw={measured ? 700 : undefined}>
        {measured || (tool && t(`${tool}Hint`)) || stretched}
      </Text>
    </Stack>
  );
}
