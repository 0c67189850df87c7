import { list, quote, UsageError } from '../../../src/base/errors.ts';

/** A URL of ours. `new URL` would refuse `tcp://:9000`, and drop the `#` of an MQTT topic. */
export interface Address {
  readonly scheme: string;
  readonly host: string;
  readonly port: number;
  /** All after the first slash. */
  readonly path: string;
  readonly username?: string;
  readonly password?: string;
  /** The URL for messages, without credentials or query. */
  readonly name: string;
  /** Every server that the URL lists, this one first. */
  readonly servers?: readonly Address[];
}

const REST = String.raw`(\[[\da-f:.]+\]|[\w.-]*)(?::(\d+))?(?:(?:/|(?=\?))(.*))?$`;
const FORMS: readonly RegExp[] = ['[^/]*', '.*'].map((user) => new RegExp(`^([\\w+]+)://(?:(${user})@)?${REST}`, 'is'));

export function isUrl(source: unknown): source is `${string}://${string}` {
  return typeof source === 'string' && /^\w{2,}(\+wss?)?:\/\//.test(source);
}

/** `ports` has the schemes that are allowed, each with its usual port if it has one. */
export function parseAddress(url: string, ports: Readonly<Record<string, number | undefined>>): Address {
  const [, given = '', user, host = '', port, path = ''] = FORMS.map((form) => form.exec(url)).find(Boolean) ?? [];
  const scheme = given.toLowerCase();
  const shown = quote(url.replace(/\/\/.*@/s, '//').replace(/\?.*/s, ''));
  if (!Object.hasOwn(ports, scheme)) {
    throw new UsageError(`cannot use ${shown}; expected SCHEME://host:port with one of ${list(Object.keys(ports))}`);
  }
  const number = port === undefined ? ports[scheme] : Number(port);
  if (number === undefined || number > 65535)
    throw new UsageError(`${shown} needs a port up to 65535, as in ${scheme}://host:9000`);
  const [username, password] = user?.split(/:(.*)/s).map(unescaped) ?? [];
  const name = `${scheme}://${host}${port ? `:${port}` : ''}${/^[^?]/.test(path) ? `/${path.replace(/\?.*/s, '')}` : ''}`;
  return { scheme, host: host.replace(/^\[|\]$/g, '') || '127.0.0.1', port: number, path, username, password, name };
}

/** `nats://a:4222,b:4222/STREAM`. Each later server may repeat the scheme, and all share the first one's login. */
export function parseNatsAddress(url: string): Address {
  const [, start, hosts, rest] =
    /^(nats:\/\/(?:[^,/]*@|(?!.*,nats:).*@)?)((?:[^,/]+,(?:nats:\/\/)?)+[^,/]+)(\/[^@]*)?$/is.exec(url) ?? [];
  if (!hosts) return parseAddress(url, { nats: 4222 });
  const servers = hosts
    .split(',')
    .map((host) => parseAddress(start + host.replace(/^(nats:\/\/)?(.*@)?/is, '') + (rest ?? ''), { nats: 4222 }));
  const places = servers.map(({ host, port }) => hostAndPort(host, port));
  return { ...servers[0], servers, name: `nats://${places}/${servers[0].path}` };
}

export function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function hostAndPort(host: string, port: number): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`;
}

/** An IPv4 peer of an IPv6 socket has the same name as anywhere else. */
export function peerName(address: string | undefined): string {
  return address?.replace(/^::ffff:(?=\d+\.)/, '') ?? 'unix';
}
