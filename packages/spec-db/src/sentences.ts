import type { MessageParams, Sentence, MessageCode } from '@panelgate/contracts';
import { IntlMessageFormat } from 'intl-messageformat';

/** Says things in English from ICU templates, keeping the code and values for other languages. */
export function sentencesFrom<Code extends MessageCode>(
  templates: Record<Code, string>,
): (code: Code, params: MessageParams) => Sentence {
  const formats = new Map<Code, IntlMessageFormat>();
  return (code, params) => {
    const format = formats.get(code) ?? new IntlMessageFormat(templates[code], 'en');
    formats.set(code, format);
    return { message: String(format.format(params)), code, params };
  };
}
