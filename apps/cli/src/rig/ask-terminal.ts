import { createInterface } from 'node:readline/promises';
import { type RigAnswer, rigAnswerSchema, type RigQuestion } from '@panelgate/contracts';
import type { AskOperator } from '@panelgate/rig';

function wordsOf({ kind, pattern, xMm = 0, yMm = 0 }: RigQuestion): string {
  const place = `${xMm.toFixed(1)} mm from the left, ${yMm.toFixed(1)} mm from the top`;
  if (kind === 'aim') return `Aim the meter ${place}. Enter goes on, s skips: `;
  if (kind === 'reading') return `Read ${pattern} ${place}. Type cd/m², then x and y if you have them; s skips: `;
  const test = kind === 'touch-fingers' ? 'hold all fingers down' : 'sweep the whole panel';
  return `The touch test fell short. Did you ${test}? y fails the unit, s leaves it untested: `;
}

export function answerOf({ kind }: RigQuestion, typed: string): RigAnswer | undefined {
  const text = typed.trim().toLowerCase();
  if (text === 's') return { confirmed: false };
  if (kind !== 'reading') return text === (kind === 'aim' ? '' : 'y') ? { confirmed: true } : undefined;
  // 1,100 could be a thousand or one: it is asked again.
  if (text === '' || /^[1-9]\d{0,2},\d{3}(\s|$)/.test(text)) return undefined;
  const figures = text.split(/\s+/).map((word) => Number(word.replace(',', '.')));
  const [luminance, x, y] = figures;
  return [1, 3].includes(figures.length)
    ? rigAnswerSchema.safeParse({ confirmed: true, luminance, x, y }).data
    : undefined;
}

/** The terminal stays in its own line mode, so that Ctrl-C is still a signal. */
export const askTerminal: AskOperator = async (question, signal) => {
  const lines = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  const closed = new Promise<string>((resolve) => lines.once('close', () => resolve('s')));
  try {
    for (;;) {
      const answer = answerOf(question, await Promise.race([lines.question(wordsOf(question), { signal }), closed]));
      if (answer) return answer;
    }
  } finally {
    lines.close();
  }
};
