import { type NestInterceptor, UseInterceptors } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { map } from 'rxjs';

interface SecretRow {
  id: string;
  name?: string;
  url: string;
  secret: string;
}

/**
 * Responds to `Accept: text/csv` with the new secret as a file to keep. It goes below `@Operation`,
 * so that a response replayed for an Idempotency-Key is converted too.
 */
export function SecretAsCsv<Response>(rowOf: (response: Response) => SecretRow): MethodDecorator {
  const interceptor: NestInterceptor<Response> = {
    intercept(host, next) {
      const { accept = '' } = host.switchToHttp().getRequest<FastifyRequest>().headers;
      if (!/^\s*text\/csv\b/i.test(accept)) return next.handle();
      const reply = host.switchToHttp().getResponse<FastifyReply>();
      return next.handle().pipe(map((response) => sendAsFile(reply, rowOf(response))));
    },
  };
  return UseInterceptors(interceptor);
}

function sendAsFile(reply: FastifyReply, row: SecretRow): string {
  reply
    .type('text/csv; charset=utf-8')
    .header('content-disposition', `attachment; filename="webhook-${row.id}.csv"`);
  return stringify([row], {
    header: true,
    columns: ['id', 'name', 'url', 'secret'],
    record_delimiter: 'windows',
    quoted_match: /[\r\n;\t]/,
    escape_formulas: true,
  });
}
