// Failures to reach a server that trying again will not mend.

/** The message has the server's reason and the cure. */
export class Refusal extends Error {}

/** The server lacks what was asked for. Once it has had that, it may be on its way back. */
export class Missing extends Refusal {}

/** Gives the refusal that an error is or stands for, if any. */
export function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  const { code = '', reason, message, cause } = Object(error);
  const said = `${code} ${message}`.replaceAll('_', ' ');
  if (/alert (certificate \w+|bad certificate|unknown ca|handshake failure|access denied)/i.test(said)) {
    return new Refusal(
      `it wants a client certificate that it trusts (${reason ?? code}); give { tlsCert } and { tlsKey }`,
    );
  }
  if (/ALTNAME/.test(code)) return new Refusal(`${message}; use a name that its certificate has`);
  if (/CERT_(HAS_EXPIRED|NOT_YET)/.test(code)) return new Refusal(`${message}; renew it, or check the clock`);
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code))
    return new Refusal(`${message}; { tlsCa } or NODE_EXTRA_CA_CERTS names a file of certificates to trust`);
  if (/wrong version number|packet length too long/i.test(said))
    return new Refusal('it does not speak TLS on that port; check the scheme and the port');
  return cause ? refusalOf(cause) : undefined;
}
