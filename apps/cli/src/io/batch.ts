import { encodingOf, parseJson, Refusal } from '@panelgate/contracts';
import { EXIT, printLine, raiseExitCode } from './output.js';

const MAX_LINE_LENGTH = 64 * 2 ** 20;

async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let unfinished = '';
  for await (const chunk of input) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const [first = '', ...others] = decoder.decode(chunk, { stream: true }).split(/[\r\n]/);
    const lines = [unfinished + first, ...others];
    unfinished = lines.pop() ?? '';
    if (unfinished.length > MAX_LINE_LENGTH) {
      throw new Refusal('too-large', 'line-too-long', `A line is over the limit of ${MAX_LINE_LENGTH / 2 ** 20} MB.`);
    }
    yield* lines;
  }
  yield unfinished;
}

/** Answers JSON Lines on standard input, line for line. Empty lines are skipped; a bad one does not stop the rest. */
export async function answerBatch(answer: (request: unknown) => unknown): Promise<void> {
  for await (const line of linesOf(process.stdin)) {
    if (line.trim() === '') continue;
    try {
      printLine(JSON.stringify(answer(parseJson(line, 'The line'))));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      printLine(JSON.stringify({ error: error.message }));
      raiseExitCode(EXIT.needsAttention);
    }
  }
}
