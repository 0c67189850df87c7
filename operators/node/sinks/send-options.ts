import type { RecordType } from '../../../src/model/records.ts';
import type { Reporting } from '../../../src/model/stats.ts';
import type { EndpointOptions } from '../endpoints.ts';

export interface SendOptions extends EndpointOptions, Reporting {
  /** Also sends each record to these: `http(s)://…`, `mqtt(s)://host/topic` or `nats://host/subject`. */
  send?: string | readonly string[];
  only?: RecordType;
  signal?: AbortSignal;
}
