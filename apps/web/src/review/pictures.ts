import {
  displayToPhoto,
  type PanelGeometry,
  type Pattern,
  PATTERNS,
  type PhotoPoint,
  type PointMm,
} from '@panelgate/contracts';
import type { Schemas } from '@/api/client';

/** Something to zoom into. Places in it are shares of its width, which is how the viewer counts. */
export interface Picture {
  key: string;
  /** A photo whose pattern is not known goes by its file name. */
  shows: Pattern | 'mura-map' | { name: string };
  url: string;
  /** Absent where the panel could not be placed. */
  fromPanel?: ((point: PointMm) => PhotoPoint) | undefined;
}

const NEWTON_STEPS = 6;

export function picturesOf({ photos, result }: Schemas['Analysis'], geometry: PanelGeometry): Picture[] {
  const order = (pattern: Pattern | null): number => (pattern ? PATTERNS.indexOf(pattern) : PATTERNS.length);
  const pictures = photos
    .toSorted((a, b) => order(a.pattern) - order(b.pattern))
    .map(({ id, name, pattern }): Picture => {
      const { mapping, width = 1 } = result?.photos.find((photo) => photo.name === name) ?? {};
      const fromPanel =
        mapping &&
        (({ xMm, yMm }: PointMm): PhotoPoint => {
          const { x, y } = displayToPhoto(mapping, xMm / geometry.pitchXMm, yMm / geometry.pitchYMm);
          return { x: x / width, y: y / width };
        });
      return { key: id, shows: pattern ?? { name }, url: `/api/v1/photos/${id}?size=full`, fromPanel };
    });
  if (!result?.muraMap) return pictures;
  const widthMm = geometry.columns * geometry.pitchXMm;
  const fromPanel = ({ xMm, yMm }: PointMm): PhotoPoint => ({ x: xMm / widthMm, y: yMm / widthMm });
  return [
    ...pictures,
    { key: 'mura-map', shows: 'mura-map', url: `data:image/png;base64,${result.muraMap.pngBase64}`, fromPanel },
  ];
}

/** The inverse of `fromPanel`, by Newton's method: the lens model has no closed one. */
export function toPanel(fromPanel: (point: PointMm) => PhotoPoint, target: PhotoPoint): PointMm {
  let [xMm, yMm] = [0, 0];
  for (let step = 0; step < NEWTON_STEPS; step += 1) {
    const here = fromPanel({ xMm, yMm });
    const right = fromPanel({ xMm: xMm + 1, yMm });
    const down = fromPanel({ xMm, yMm: yMm + 1 });
    const [a, b, c, d] = [right.x - here.x, down.x - here.x, right.y - here.y, down.y - here.y];
    const [dx, dy] = [target.x - here.x, target.y - here.y];
    xMm += (d * dx - b * dy) / (a * d - b * c);
    yMm += (a * dy - c * dx) / (a * d - b * c);
  }
  return { xMm, yMm };
}

/** How much of the picture's width one millimetre takes near `point`. */
export function scaleAt(fromPanel: (point: PointMm) => PhotoPoint, point: PointMm): number {
  const [here, right] = [fromPanel(point), fromPanel({ ...point, xMm: point.xMm + 1 })];
  return Math.hypot(right.x - here.x, right.y - here.y);
}
