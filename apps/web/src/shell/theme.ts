import { createTheme, type CSSVariablesResolver } from '@mantine/core';

/** A calm grey base; strong colour is kept for what is abnormal. The font is served with the pages. */
export const theme = createTheme({
  primaryColor: 'steel',
  primaryShade: { light: 7, dark: 6 },
  colors: {
    steel: [
      '#eef4fa',
      '#dbe6f1',
      '#b7cde3',
      '#90b2d5',
      '#6f9bc9',
      '#4f82b8',
      '#3a6ca3',
      '#2d5987',
      '#25496f',
      '#1c3957',
    ],
  },
  fontFamily: '"Inter Variable", "Microsoft YaHei", "PingFang SC", system-ui, sans-serif',
  headings: {
    fontWeight: '650',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1.0625rem' }, h3: { fontSize: '0.9375rem' } },
  },
  defaultRadius: 'sm',
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    Table: { defaultProps: { verticalSpacing: 6 } },
    Paper: { defaultProps: { radius: 'md' } },
  },
});

/** Mantine's own greys and its red are too faint to read at arm's length. */
export const cssVariablesResolver: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    '--mantine-color-dimmed': '#565e66',
    '--mantine-color-placeholder': '#6b737b',
    '--mantine-color-error': '#b42318',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
    '--page': '#f1f3f5',
    '--tone-neutral': '#3f474f',
    '--tone-good': '#17633a',
    '--tone-warn': '#7a4a00',
    '--tone-bad': '#a91d14',
    '--tone-info': '#25496f',
  },
  dark: {
    '--mantine-color-dimmed': '#adb2b8',
    '--mantine-color-placeholder': '#9aa0a6',
    '--mantine-color-error': '#ff9b91',
    '--mantine-color-anchor': '#9cc0e6',
    '--mantine-color-red-filled': '#b42318',
    '--mantine-color-red-filled-hover': '#912018',
    '--page': '#191a1c',
    '--tone-neutral': '#ced2d6',
    '--tone-good': '#7fd8a0',
    '--tone-warn': '#f5c26b',
    '--tone-bad': '#ffa198',
    '--tone-info': '#a9c8e8',
  },
});
