export type ScanMarkKind = 'bright' | 'dark' | 'line' | 'mura' | 'scratch';

/** x, y, width and height, in pixels of the upright photo. */
export type Box = [number, number, number, number];

export interface ScanMark {
  kind: ScanMarkKind;
  box: Box;
  /** The greatest departure from the surroundings, signed, in the file's own gray values: -0.2 is 20% darker. */
  contrast: number;
}

export function overlap([x, y, width, height]: Box, other: Box, slack: number = 0): boolean {
  const across = other[0] < x + width + slack && x - slack < other[0] + other[2];
  return across && other[1] < y + height + slack && y - slack < other[1] + other[3];
}

export function longSide([, , width, height]: Box): number {
  return Math.max(width, height);
}
