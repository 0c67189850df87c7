// node examples/team-shape.js: a reactive app that tells a coach whenever a team spreads out or closes up.
import { windowedHull } from 'hullstream/operators';
import { distinctUntilChanged, groupBy, interval, map, mergeMap, take } from 'rxjs';

/** Stands in for a tracking system: the players of two teams, at five frames to the second of a match. */
function playersAt(frame) {
  return ['home', 'away'].flatMap((team, side) => {
    const spread = 20 + 10 * Math.sin(frame / 20 + 3 * side);
    return Array.from({ length: 10 }, (_, player) => ({
      team,
      time: Date.UTC(2026, 5, 1, 18) + 200 * frame,
      x: 52 + spread * Math.cos(2.4 * player) * Math.sqrt(player / 9),
      y: 34 + spread * Math.sin(2.4 * player) * Math.sqrt(player / 9),
    }));
  });
}

interval(2)
  .pipe(
    take(300),
    map(playersAt),
    windowedHull({ key: 'team', window: '4s', step: '1s', measures: ['width'] }),
    map((window) => ({ ...window, shape: window.area > 900 ? 'stretched' : 'compact' })),
    groupBy(({ key }) => key),
    mergeMap((team) => team.pipe(distinctUntilChanged((a, b) => a.shape === b.shape))),
  )
  .subscribe(({ end, key, shape, area, width }) => {
    console.log(`${end.slice(11, 19)} ${key} is ${shape}: ${area.toFixed(0)} m², ${width.toFixed(0)} m across`);
  });
