import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Live } from '../live.js';
import { Allow } from './access.js';
import { AnswersFile } from './answers.js';

/** The browser then connects again, which checks its session anew and keeps proxies from timing the stream out. */
const STREAM_LIFE_MS = 50_000;

@Controller('api/v1/events')
export class EventsController {
  constructor(private readonly live: Live) {}

  @Get()
  @Allow('read')
  @AnswersFile(
    ['text/event-stream'],
    'Follow changes as server-sent events, each `{subject, id}`, and for an audited change `{subjects, lotIds, plantWide}` too',
  )
  follow(@Res() reply: FastifyReply): void {
    const stream = reply.hijack().raw;
    stream.writeHead(200, {
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'x-accel-buffering': 'no',
    });
    stream.write('retry: 500\n\n');
    const unsubscribe = this.live.subscribe((event) => stream.write(`data: ${JSON.stringify(event)}\n\n`));
    const timer = setTimeout(() => {
      unsubscribe();
      stream.end();
    }, STREAM_LIFE_MS);
    stream.on('close', () => {
      unsubscribe();
      clearTimeout(timer);
    });
  }
}
