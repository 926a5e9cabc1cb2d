import type { Chart } from '../charts/chart.js';
import type { Tone } from './theme.js';

export type Cell = string | { text: string; tone?: Tone; bold?: boolean };

export interface TableColumn {
  header: string;
  /** A share of the page's width, against the other columns'; 1 when absent. */
  width?: number;
  align?: 'left' | 'center' | 'right';
}

export interface Picture {
  /** PNG or JPEG. */
  bytes: Buffer;
  caption: string;
}

export interface SignatureEntry {
  meaning: string;
  name: string;
  /** Already written in the plant's time zone. */
  signedAt: string;
  note?: string;
}

/** What a report is made of, from top to bottom. */
export type Block =
  | { type: 'heading'; text: string; level?: 1 | 2 }
  | { type: 'paragraph'; text: string; tone?: Tone; bold?: boolean; small?: boolean }
  /** Labels with their values, in one or two columns. */
  | { type: 'facts'; items: [label: string, value: Cell][]; columns?: 1 | 2 }
  /** A row of large headline figures. */
  | { type: 'figures'; items: { label: string; value: string; note?: string; tone?: Tone }[] }
  /** Breaks across pages and repeats its header. `empty` is said in place of no rows. */
  | { type: 'table'; columns: TableColumn[]; rows: Cell[][]; empty?: string }
  | { type: 'pictures'; items: Picture[]; columns?: number; height?: number }
  | { type: 'charts'; items: Chart[]; columns?: number; height?: number }
  | { type: 'signatures'; items: SignatureEntry[] }
  | { type: 'page-break' };

export type BlockOf<Type extends Block['type']> = Extract<Block, { type: Type }>;
