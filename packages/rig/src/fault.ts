import { type MessageParams, messageOf, Refusal, type Sentence, type MessageCode } from '@panelgate/contracts';

/** Something wrong with the rig. It says nothing about the unit in the fixture. */
export class RigFault extends Error {
  override readonly name = 'RigFault';

  constructor(
    readonly code: MessageCode,
    message: string,
    readonly params: MessageParams = {},
  ) {
    super(message);
  }
}

/** `silent`: no answer in time. `unreachable`: no connection. `garbled`: a senseless answer. `refused`: it said no. */
export type InstrumentTrouble = 'silent' | 'unreachable' | 'garbled' | 'refused';

export class InstrumentFault extends RigFault {
  constructor(
    readonly instrument: string,
    readonly trouble: InstrumentTrouble,
    detail: string,
  ) {
    super(`instrument-${trouble}`, `${instrument}: ${detail}`, { instrument, detail });
  }
}

export function garbled(instrument: string, command: string, reply: string): InstrumentFault {
  return new InstrumentFault(instrument, 'garbled', `answered ${command} with ${JSON.stringify(reply.slice(0, 80))}.`);
}

export function sentenceOf(error: unknown): Sentence {
  if (error instanceof RigFault || error instanceof Refusal) {
    return { code: error.code, message: error.message, params: error.params };
  }
  return { code: 'unexpected', message: messageOf(error), params: { detail: messageOf(error) } };
}
