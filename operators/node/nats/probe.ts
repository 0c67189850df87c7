import { once } from 'node:events';
import { connect, isIP } from 'node:net';
import { connect as secure } from 'node:tls';
import { type Refusal, refusalOf } from '../refusals.ts';
import type { Address } from '../sources/address.ts';
import type { Certificates } from '../tls.ts';

const PROBING_TIME = 1000;

/**
 * In TLS 1.3 a server refuses a client's certificate after the handshake, and the NATS client drops what it says then. This
 * shakes hands once more, to hear it.
 */
export async function tlsRefusalOf({ host, port }: Address, certificates: Certificates): Promise<Refusal | undefined> {
  const signal = AbortSignal.timeout(PROBING_TIME);
  const socket = connect({ host, port }).on('error', () => {});
  try {
    const [info] = await once(socket, 'data', { signal });
    if (!/"tls_required":\s*true/.test(`${info}`)) return undefined;
    const secured = secure({ socket, host, servername: isIP(host) ? undefined : host, ...certificates }).on(
      'error',
      () => {},
    );
    await once(secured.resume(), 'close', { signal }).finally(() => secured.destroy());
    return undefined;
  } catch (error) {
    return refusalOf(error);
  } finally {
    socket.destroy();
  }
}
