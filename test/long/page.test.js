import { once } from 'node:events';
import { createServer, get } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { expect } from 'vitest';
import { newPage } from '../support/browser.js';
import { eventually, folder, hullstream, ndjson, start } from '../support/command.js';
import { freePort, listening, portOf } from '../support/network.js';
import { testWith } from '../support/programs.js';

async function request(port, path, headers = {}) {
  const [response] = await once(get({ host: '127.0.0.1', port, path, headers, agent: false }), 'response');
  return { status: response.statusCode, text: (await response.toArray()).join('') };
}

async function open(port, options) {
  const page = await newPage(options);
  const [errors, hosts] = [[], new Set()];
  page.on('pageerror', (error) => errors.push(error)).on('request', (sent) => hosts.add(new URL(sent.url()).host));
  await page.goto(`http://127.0.0.1:${port}/`);
  const shows = (selector, text) => eventually(async () => expect(await page.textContent(selector)).toMatch(text));
  return { page, errors, hosts, shows, picture: () => page.locator('#map').evaluate((canvas) => canvas.toDataURL()) };
}

testWith('chromium')(
  'a late page shows keys as text, filters, zooms, needs no other host, and reconnects',
  async () => {
    const port = await freePort();
    const id = '<img src=x onerror="alert(1)">';
    const run = start(`--serve ${port} --key id --alert-growth 1`);
    run.write(
      ndjson(
        [
          [0, 0],
          [4, 0],
          [0, 3],
          [0, -5],
        ].map(([x, y]) => ({ id, x, y })),
      ) + ndjson([{ id: 'other', x: 9, y: 9 }]),
    );
    await run.awaits({ key: 'other' });
    const { page, errors, hosts, shows, picture } = await open(port, { colorScheme: 'dark' });
    await shows('#keys', id);
    await shows('#alerts', 'growth, 5');
    await shows('#points', '5');
    expect(await page.locator('img').count()).toBe(0);

    const before = await picture();
    await page.mouse.move(300, 300);
    await page.mouse.wheel(0, -400);
    await eventually(async () => expect(await picture()).not.toBe(before));
    await page.fill('#filter', 'OTH');
    await shows('#keys', /^other[^<]*$/);
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const dark = await ground();
    await page.click('#theme');
    expect(await ground()).not.toBe(dark);

    await run.stop();
    await shows('#status', 'Reconnecting');
    start(`--serve ${port} --key id`).write('{"id":"another","x":1,"y":1}\n');
    await shows('#keys', /^another[^<]*$/);
    expect([errors, [...hosts]]).toEqual([[], [`127.0.0.1:${port}`]]);
  },
);

testWith('chromium')('a thousand keys are drawn over tiles', async () => {
  const asked = [];
  const tiles = await listening(createServer(({ url }, response) => asked.push(url) && response.writeHead(404).end()));
  const run = start(`--serve 0 --key id --tiles http://127.0.0.1:${tiles}/{z}/{x}/{y}.png`);
  run.write(hullstream('generate fleet 50000').stdout);
  const { errors, shows } = await open(await portOf(run));
  await shows('#key-count', '1,000');
  // Amsterdam is on tile 1051, 673 at zoom 11.
  await eventually(() => expect(asked).toContain('/11/1051/673.png'));
  expect(errors).toEqual([]);
});

testWith('chromium')(
  'after a restart, with its source down and behind a proxy that buffers, the page is right',
  async () => {
    const yard = {
      type: 'Feature',
      properties: { name: '<b>Yard', radius: 2 },
      geometry: { type: 'Point', coordinates: [9, 9] },
    };
    const path = folder({ zone: JSON.stringify(yard), fence: '[[0,0],[4,0],[0,3]]' });
    const source = createTcpServer((socket) =>
      socket.on('error', () => {}).write('id,x,y,time\na,1,1,1770000000\na,9,9,1770000060\n'),
    );
    const url = `tcp://127.0.0.1:${await listening(source)}`;
    const flags = `${url} --key id --zone ${path('zone')} --fence ${path('fence')} --state ${path('state')} --serve 0`;
    const first = start(flags);
    await first.awaits({ count: 2 });
    expect((await request(await portOf(first), '/health')).status).toBe(200);
    await first.stop();
    source.close();

    const port = await portOf(start(flags));
    const expected = [
      'keys_outside 1',
      `source_connected{source="${url}"} 0`,
      'zone_keys{zone="<b>Yard"} 1',
      'key_last_seen_seconds{key="a"} 1770000060',
    ];
    await eventually(async () =>
      expect((await request(port, '/metrics')).text.split('\n')).toEqual(
        expect.arrayContaining(expected.map((line) => `hullstream_${line}`)),
      ),
    );
    expect((await request(port, '/health')).status).toBe(503);
    expect(JSON.parse((await request(port, '/hulls?to=geojson')).text).features).toMatchObject([
      { geometry: { type: 'LineString' } },
    ]);

    const proxy = createServer(async ({ url: route }, response) => {
      const whole = async (answer) =>
        response.writeHead(answer.statusCode, answer.headers).end(Buffer.concat(await answer.toArray()));
      get({ host: '127.0.0.1', port, path: route, agent: false }, (answer) =>
        whole(answer).catch(() => response.destroy()),
      ).on('error', () => response.destroy());
    });
    const { shows, errors } = await open(await listening(proxy));
    await shows('#status', 'Source down');
    await shows('#keys', 'outside, <b>Yard');
    await shows('#zones', '<b>Yarda1');
    expect(errors).toEqual([]);
  },
);

testWith('chromium')('an alert leads to its place, where a pointer gets details', async () => {
  const run = start(`--key id --fence ${folder({ fence: '[[0,0],[4,0],[0,3]]' })('fence')} --serve 0`);
  run.write('id,x,y\na,1,1\na,9,0\na,1,2\n');
  const { page, shows } = await open(await portOf(run));
  await page.getByText('exit, 5').click();
  await eventually(async () => {
    await page.hover('#status');
    await page.hover('#map');
    expect(await page.textContent('#details')).toBe('a: exit, 5\n9, 0');
  });
  await shows('#fit[aria-pressed=false]', 'Fit');
});
