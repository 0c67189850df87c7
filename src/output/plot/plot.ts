import { areaChart } from './area-chart.ts';
import { legend } from './legend.ts';
import { MapPanel, type Surroundings } from './map.ts';
import { textWidth } from './names.ts';
import type { Scene } from './scene.ts';
import { ALARM, CALM } from './styles.ts';
import { colour, label, picture } from './svg.ts';

export interface PlotOptions extends Surroundings {
  readonly title: string | undefined;
  readonly tz: string | undefined;
}

const WIDTH = 960;
const [LEFT, RIGHT] = [100, 724];
const MARGIN = 20;
const HEADING = 26;
const MAP_HEIGHT = 500;
const CHART_HEIGHT = 160;
/** Under a panel, for its ticks and its title. */
const AXIS_HEIGHT = 56;
const TITLE_SIZE = 17;

/** From the top: the title, the verdict of a check, the map with its legend, and with windows their areas over time. */
export function drawPlot(scene: Scene, options: PlotOptions): string {
  const { title, tz } = options;
  const { verdict } = scene;
  const colours = new Map(Array.from(scene.keys.keys(), (id, i) => [id, colour(i)]));
  const paintOf = (id: string): string => colours.get(id) ?? colour(0);
  const parts: string[] = [];
  let top = MARGIN;
  const addHeading = (text: string, size: number, look: string): void => {
    const fitting = Math.min(size, (12 * (WIDTH - LEFT - MARGIN)) / textWidth(text));
    parts.push(label(LEFT, top + 12, text, `font-size="${fitting.toFixed(1)}" font-weight="600" ${look}`));
    top += HEADING;
  };
  if (title) addHeading(title, TITLE_SIZE, '');
  if (verdict.checks > 0) addHeading(verdict.headline, 14, `fill="${verdict.hasFailed ? ALARM : CALM}"`);

  const map = new MapPanel(scene, options, [LEFT, top, RIGHT, top + MAP_HEIGHT], paintOf);
  parts.push(...map.draw(), ...legend(scene, map, [RIGHT + 18, top], map.bottom, paintOf));
  top = map.bottom + AXIS_HEIGHT;
  if (scene.areas.size > 0) {
    parts.push(...areaChart(scene, [LEFT, top + 10, RIGHT, top + 10 + CHART_HEIGHT], tz, paintOf));
    top += 10 + CHART_HEIGHT + AXIS_HEIGHT;
  }
  return picture(WIDTH, top, parts);
}
