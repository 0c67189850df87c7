import type { Model } from './model.ts';

/** A stream that has not started after so many milliseconds is being held by a proxy. */
const STARTING_TIME = 3000;

const PAUSE = 1000;

/** Keeps the model up to date. Behind a proxy that passes on only whole answers, it asks for one after another. */
export function connect(model: Model, redraw: () => void, polls = false): void {
  const events = new EventSource(polls ? 'events?once' : 'events');
  let started = false;
  const again = (polling: boolean, wait: number): void => {
    clearTimeout(timer);
    events.close();
    setTimeout(() => connect(model, redraw, polling), wait);
  };
  const timer = setTimeout(() => started || polls || again(true, 0), STARTING_TIME);
  events.addEventListener('start', ({ data }) => {
    started = true;
    model.connected = true;
    model.restart(JSON.parse(data));
  });
  events.addEventListener('backdrop', ({ data }) => {
    model.board.backdrop = JSON.parse(data);
  });
  events.addEventListener('message', ({ data }) => {
    const record = JSON.parse(data);
    model.add(record);
    if (record.type === 'alert' && !polls) redraw();
  });
  events.addEventListener('tick', ({ data }) => {
    model.board.tick(JSON.parse(data));
    redraw();
  });
  // A browser gives up for good after an answer such as a proxy's 502.
  events.addEventListener('error', () => {
    model.connected = polls && started;
    again(polls, PAUSE);
    redraw();
  });
}
