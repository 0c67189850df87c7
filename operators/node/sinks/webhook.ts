import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { UsageError } from '../../../src/base/errors.ts';
import { type EndpointOptions, headersOf } from '../endpoints.ts';
import { Refusal } from '../refusals.ts';
import { certificatesOf } from '../tls.ts';
import { Busy, type Destination, Rejected } from './courier.ts';

/** In milliseconds. */
const ANSWER_TIME = 30_000;
const LONGEST_WAIT = 300_000;

/** Besides these, any status from 500 up may pass. */
const PASSING: readonly number[] = [408, 409, 425, 429];

/** These are about the URL or the credentials, and so about every record. */
const REFUSING: readonly number[] = [401, 403, 404, 405, 407, 410];

export function destinationAt(given: string, options: EndpointOptions): Destination {
  if (!URL.canParse(given))
    throw new UsageError('{ send } has an http URL that is not valid; expected http(s)://host/path');
  const url = new URL(given);
  const { Agent, request } = url.protocol === 'https:' ? https : http;
  const newAgent = (): http.Agent => new Agent({ keepAlive: true, ...certificatesOf(options) });
  let agent = newAgent();
  const own = headersOf(options);
  const send: Destination['send'] = ({ body, id }) =>
    new Promise<void>((resolve, reject) => {
      const headers = { 'content-type': 'application/json', ...own, 'idempotency-key': id };
      const posting = request(url, { method: 'POST', agent, headers, timeout: ANSWER_TIME }, (response) => {
        const failure = failureOf(response);
        response
          .on('error', () => {})
          .on('close', () => (failure ? reject(failure) : resolve()))
          .resume();
      });
      posting
        .on('timeout', () => posting.destroy(new Error('it does not answer')))
        .on('error', reject)
        .end(body);
    }).catch((error) => {
      if (error.code) {
        agent.destroy();
        agent = newAgent();
      }
      throw error;
    });
  // A webhook's path is often its secret.
  return { name: url.origin, send, close: () => agent.destroy() };
}

function failureOf({ statusCode: status = 0, headers }: IncomingMessage): Error | undefined {
  const answer = `it answers with HTTP ${status}`;
  if (status < 300) return undefined;
  if (status < 400) return new Refusal(`${answer}, which is a redirect; give the URL that it leads to`);
  if (REFUSING.includes(status)) return new Refusal(`${answer}; check the URL, and the credentials in { httpHeader }`);
  if (status < 500 && !PASSING.includes(status)) return new Rejected(answer);
  const { 'retry-after': after = '0' } = headers;
  const wait = /^\d+$/.test(after) ? 1000 * Number(after) : Date.parse(after) - Date.now();
  return Object.assign(new Busy(answer), { wait: Math.min(wait || 0, LONGEST_WAIT) });
}
