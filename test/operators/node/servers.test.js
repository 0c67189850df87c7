// Against the real Mosquitto and gpsd.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import mqtt from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { eventually, folder, hullstream, launch, start } from '../../support/command.js';
import { connected, freePort } from '../../support/network.js';
import { findProgram, testWith } from '../../support/programs.js';

async function broker(args, port) {
  const run = launch(findProgram('mosquitto'), ['-v', ...args]);
  (await connected(port)).destroy();
  return Object.assign(run, {
    subscribed: () => eventually(() => expect(run.stdout + run.stderr).toContain('SUBACK')),
  });
}

async function publish(url, messages, options) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 0, ...options });
  for (const [topic, text] of messages) await client.publishAsync(topic, text, { qos: 1 });
  await client.endAsync();
}

testWith('mosquitto')('MQTT: wildcards, a bad message, and a broker that restarts mid-feed', async () => {
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  const first = await broker(['-p', `${port}`], port);
  const run = start(`${url}/fleet/+/gps/# --key @source --emit 20ms --strict`);
  await first.subscribed();
  await publish(url, [
    ['fleet/a/gps', '[0,0]'],
    ['fleet/a/gps', '[oops'],
    ['fleet/a/gps', '[4,0]'],
    ['fleet/b/gps/2', '7,7'],
    ['other', '[9,9]'],
  ]);
  await run.awaits({ key: 'fleet/b/gps/2', count: 1 });
  await first.stop('SIGKILL');
  await (await broker(['-p', `${port}`], port)).subscribed();
  await publish(url, [['fleet/a/gps', '[0,3]']]);
  await run.awaits({ key: 'fleet/a/gps', count: 3, area: 6 });
  expect(await run.stop()).toBe(0);
  expect(run.records().filter(({ final }) => final)).toHaveLength(2);
});

testWith('mosquitto', 'openssl')('MQTT: TLS, and credentials from the environment', async () => {
  const [path, port] = [folder(), await freePort()];
  const subject = ['-subj', '/CN=test', '-addext', 'subjectAltName=IP:127.0.0.1'];
  execFileSync(
    'openssl',
    ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', path('key'), '-out', path('cert'), ...subject],
    { stdio: 'ignore' },
  );
  execFileSync('mosquitto_passwd', ['-c', '-b', path('users'), 'me', 'secret']);
  const settings = [
    `listener ${port} 127.0.0.1`,
    `certfile ${path('cert')}`,
    `keyfile ${path('key')}`,
    `password_file ${path('users')}`,
  ];
  writeFileSync(path('conf'), `${settings.join('\n')}\n`);
  for (const name of ['', 'key', 'users']) chmodSync(path(name), 0o755);
  const server = await broker(['-c', path('conf')], port);
  const url = `mqtts://127.0.0.1:${port}`;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: path('cert'), MQTT_USERNAME: 'me', MQTT_PASSWORD: 'secret' };

  const untrusting = start(`${url}/gps`);
  const wrong = start(`mqtts://me:mistake@127.0.0.1:${port}/gps`, { env });
  expect([await untrusting.exited, await wrong.exited]).toEqual([1, 1]);
  expect(untrusting.stderr).toContain('NODE_EXTRA_CA_CERTS');
  expect(wrong.stderr).toMatch(/^(?!.*mistake).*MQTT_PASSWORD/s);

  const run = start(`${url}/gps --emit change`, { env });
  await server.subscribed();
  await publish(url, [['gps', '{"lat":48,"lon":2}']], {
    username: 'me',
    password: 'secret',
    ca: readFileSync(path('cert')),
  });
  await run.awaits({ hull: [[2, 48]] });
});

testWith('gpsd', 'gpsfake')('gpsd gives the hull of the log that feeds it', async () => {
  const corners = ['4800.0000,N,00200.0000,E', '4800.0000,N,00230.0000,E', '4815.0000,N,00200.0000,E'];
  const sentences = Array.from({ length: 30 }, (_, i) => {
    const body = `GPRMC,1000${10 + i}.00,A,${corners[i % 3]},0.1,0.0,030226,,,A`;
    return `$${body}*${[...Buffer.from(body)]
      .reduce((a, b) => a ^ b)
      .toString(16)
      .padStart(2, '0')
      .toUpperCase()}\r\n`;
  });
  const [path, port] = [folder({ 'log.nmea': sentences.join('') }), await freePort()];
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin`, TMPDIR: path() };
  // gpsfake starts a gpsd of its own, so the two get a process group.
  const { child } = launch('gpsfake', ['-q', '-t', '-c', '0.05', '-P', `${port}`, path('log.nmea')], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  onTestFinished(() => void process.kill(-child.pid, 'SIGKILL'));
  const run = start(`gpsd://127.0.0.1:${port} --emit change`);
  await run.awaits({ geo: true, hull: hullstream(path('log.nmea')).records[0].hull });
});
