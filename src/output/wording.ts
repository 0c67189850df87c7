// The text that the kernel puts round the numbers of a record. With it, the kernel gives the very bytes of the writers here.

import { toJson } from '../base/json.ts';
import type { PrintJob } from '../engine/parts/held/printing.ts';
import { spansOf } from '../engine/parts/held/window-groups.ts';
import type { Phrases, Wording } from '../kernel/printer.ts';
import { ALL_TIME } from '../kernel/printer.ts';
import { mapped } from '../model/saved.ts';
import { cell } from './csv-writer.ts';

export function wordingOf(job: PrintJob): Wording {
  return job.format === 'csv' ? asCsv(job) : asJson(job);
}

function asJson({ windows, geo, keys, axes }: PrintJob): Wording {
  const spanOf = spansOf(windows);
  const phrasesOf = (type: string, last: string): Phrases => ({
    beforeKey: `{"type":"${type}"`,
    beforeHull: `${geo ? ',"geo":true' : ''},"hull":`,
    beforeArea: ',"area":',
    beforePerimeter: ',"perimeter":',
    end: `${last}}\n`,
  });
  return {
    asWkt: false,
    keys: mapped(keys, (key) => (key === undefined ? '' : `,"key":${toJson(key)}`)),
    spanOf: (window) => {
      if (window === ALL_TIME) return ',"count":';
      const { start, end } = spanOf(window);
      return `,"start":"${start}","end":"${end}","revision":0,"count":`;
    },
    ofWindows: phrasesOf('window', ''),
    ofTotals: phrasesOf('running', `${axes ? `,"axes":${toJson(axes)}` : ''},"final":true`),
  };
}

/** With the usual columns. */
function asCsv({ windows, keys }: PrintJob): Wording {
  const spanOf = spansOf(windows);
  const between = { beforeArea: ',', beforePerimeter: ',', beforeHull: ',', end: '\n' };
  return {
    asWkt: true,
    keys: mapped(keys, cell),
    spanOf: (window) => {
      if (window === ALL_TIME) return ',,,';
      const { start, end } = spanOf(window);
      return `,${cell(start)},${cell(end)},`;
    },
    ofWindows: { beforeKey: 'window,', ...between },
    ofTotals: { beforeKey: 'running,', ...between },
  };
}
