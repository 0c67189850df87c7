import { X509Certificate } from 'node:crypto';
import tls from 'node:tls';
import { DataError } from '../../src/base/errors.ts';
import { type EndpointOptions, readOption } from './endpoints.ts';

export interface Certificates {
  cert?: string;
  key?: string;
  ca?: string[];
}

/** Reads and checks the files. Call it for each connection, so that a renewed certificate needs no restart. */
export function certificatesOf({ tlsCert, tlsKey, tlsCa }: EndpointOptions): Certificates {
  const certificates: Certificates = {};
  if (tlsCert !== undefined && tlsKey !== undefined) {
    Object.assign(certificates, { cert: readOption('tlsCert', tlsCert), key: readOption('tlsKey', tlsKey) });
    check(`{ tlsCert } ${tlsCert} with { tlsKey } ${tlsKey}`, 'a certificate and its key, without a passphrase', () =>
      tls.createSecureContext(certificates),
    );
  }
  if (tlsCa !== undefined) {
    const own = readOption('tlsCa', tlsCa);
    check(`{ tlsCa } ${tlsCa}`, 'certificates', () => new X509Certificate(own));
    // Only later versions of Node can list what NODE_EXTRA_CA_CERTS adds.
    certificates.ca = [own, ...(Reflect.get(tls, 'getCACertificates')?.() ?? tls.rootCertificates)];
  }
  return certificates;
}

function check(what: string, expected: string, use: () => unknown): void {
  try {
    use();
  } catch (error) {
    throw new DataError(`cannot use ${what}: ${Object(error).reason ?? 'it is not PEM'}; expected ${expected}, as PEM`);
  }
}
