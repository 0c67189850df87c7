// The options that say how to speak to a server. Their values may be secret, so no message shows one.

import { readFileSync } from 'node:fs';
import { UsageError } from '../../src/base/errors.ts';
import { checkCombination } from '../../src/plan/given.ts';
import { isUrl } from './sources/address.ts';
import { attempt } from './system-errors.ts';

export interface EndpointOptions {
  /** PEM files of a client's certificate and of its key. */
  tlsCert?: string;
  tlsKey?: string;
  /** A PEM file of certificates to trust, beside the usual ones. */
  tlsCa?: string;
  /** `'NAME: VALUE'`, for a WebSocket and for a webhook. */
  httpHeader?: string | readonly string[];
  /** Is sent on each WebSocket connection: a text, or `@FILE`. */
  subscribe?: string | readonly string[];
  /** Names an MQTT session, which the broker keeps while no run is up. */
  clientId?: string;
}

export interface ClientOptions extends EndpointOptions {
  /** In milliseconds. */
  timeout?: number;
}

type Uses = [input: RegExp, output: RegExp | undefined, what: string];

const TLS: Uses = [
  /^(wss|mqtts|mqtt\+wss|nats):/i,
  /^(https|mqtts|mqtt\+wss|nats):/i,
  'wss, mqtts, nats and https URLs',
];

const USES: Readonly<Record<keyof EndpointOptions, Uses>> = {
  tlsCert: TLS,
  tlsKey: TLS,
  tlsCa: TLS,
  httpHeader: [/^(mqtt\+)?wss?:/i, /^(https?|mqtt\+wss?):/i, 'a WebSocket, or a webhook of { send }'],
  subscribe: [/^wss?:/i, undefined, 'a ws or wss input'],
  clientId: [/^mqtt/i, undefined, 'an MQTT input'],
};

/** The options that are given, though no input and no destination has a use for them. */
export function idleOptions(
  sources: readonly unknown[],
  options: EndpointOptions & { send?: string | readonly string[] },
): (keyof EndpointOptions)[] {
  const destinations = [options.send ?? []].flat();
  return (Object.keys(USES) as (keyof EndpointOptions)[]).filter((name) => {
    const [input, output] = USES[name];
    const used = sources.some((url) => isUrl(url) && input.test(url)) || destinations.some((url) => output?.test(url));
    return options[name] !== undefined && !used;
  });
}

export function checkEndpoints(sources: readonly unknown[], options: Parameters<typeof idleOptions>[1]): void {
  const [idle] = idleOptions(sources, options);
  if (idle) throw new UsageError(`{ ${idle} } is for ${USES[idle][2]}, and this run has none`);
  checkCombination(options, ['Connections']);
  headersOf(options);
}

export function headersOf({ httpHeader = [] }: EndpointOptions): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const header of [httpHeader].flat()) {
    const [, given, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\t\x20-\x7e]*)$/.exec(header) ?? [];
    if (!given) throw new UsageError("{ httpHeader } takes 'NAME: VALUE', in ASCII and on one line");
    const name = given.toLowerCase();
    headers[name] = Object.hasOwn(headers, name) ? `${headers[name]}${name === 'cookie' ? ';' : ','} ${value}` : value;
  }
  return headers;
}

export function subscriptionsOf({ subscribe = [] }: EndpointOptions): string[] {
  return [subscribe]
    .flat()
    .map((text) => (text.startsWith('@') ? readOption('subscribe', text.slice(1)).trimEnd() : text));
}

export function readOption(option: string, path: string): string {
  return attempt(`cannot read { ${option} } ${path}`, () => readFileSync(path, 'utf8'));
}
