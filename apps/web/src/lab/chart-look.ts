/** Shared by the lab's charts, in colours that follow light and dark. */
export const AXIS = { type: 'number', stroke: 'var(--mantine-color-dimmed)', fontSize: 12 } as const;
export const GRID_COLOUR = 'var(--mantine-color-default-border)';
export const PLAIN_LINE = {
  dot: false,
  isAnimationActive: false,
  stroke: 'var(--tone-info)',
  strokeWidth: 1.5,
} as const;
export const TOOLTIP_STYLE = { background: 'var(--mantine-color-body)', borderColor: GRID_COLOUR, fontSize: 12 };
