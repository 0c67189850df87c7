import { toFeature } from 'hullstream';
import { parsePoints, type RunningRecord, runningHull, type TrailingRecord, trailingHull } from 'hullstream/operators';
import L from 'leaflet';
import { catchError, EMPTY, fromEvent, mergeMap, of, repeat, retry, tap } from 'rxjs';
import { webSocket } from 'rxjs/webSocket';

interface Message {
  vehicle: { id: string };
  position: { lng: number; lat: number };
  ts: number;
}

const map = L.map('map').fitWorld();
const layers = new Map<string, L.GeoJSON>();
L.control.scale().addTo(map);

function tell(text: string): void {
  document.querySelector('output')?.replaceChildren(text);
}

function draw(name: string, record: RunningRecord | TrailingRecord, color: string): L.GeoJSON | undefined {
  const { geometry } = toFeature(record);
  layers.get(name)?.remove();
  layers.delete(name);
  if (!geometry) return undefined;
  // Leaflet would take a string as HTML.
  const label = document.createElement('span');
  label.textContent = `${name}: ${(record.area / 1e4).toFixed(1)} ha`;
  const layer = L.geoJSON(geometry, { style: { color }, pointToLayer: (_, at) => L.circleMarker(at, { radius: 4 }) });
  const bounds = layer.getBounds();
  const top = L.latLng(bounds.getNorth(), bounds.getCenter().lng);
  layer.addLayer(
    L.marker(top, { icon: L.divIcon({ className: '', iconSize: [0, 0] }) }).bindTooltip(label, {
      permanent: true,
      direction: 'top',
    }),
  );
  layers.set(name, layer.addTo(map));
  return layer;
}

function showAll(): void {
  map.fitBounds(
    L.featureGroup([...layers.values()])
      .getBounds()
      .pad(0.3),
    { maxZoom: 15, animate: false },
  );
}

const feed = new URLSearchParams(location.search).get('feed') ?? `ws://${location.host}/feed`;

// A message that is not JSON is passed on as it is, and skipped like any other bad one.
const deserializer = ({ data }: MessageEvent): Message => {
  try {
    return JSON.parse(data);
  } catch {
    return data;
  }
};

webSocket({ url: feed, deserializer })
  .pipe(
    retry({ delay: 1000 }),
    repeat({ delay: 1000 }),
    trailingHull({
      key: (message) => message.vehicle.id,
      lon: 'position.lng',
      lat: 'position.lat',
      time: 'ts',
      timeUnit: 's',
      last: '5m',
      expire: '1h',
      onSkip: ({ cause }) => tell(`Skipped a message: ${cause}`),
    }),
  )
  .subscribe((record) => {
    const isNew = !layers.has(`${record.key}`);
    if (draw(`${record.key}`, record, '#1769aa') && isNew) showAll();
  });

fromEvent(document, 'dragover').subscribe((event) => event.preventDefault());
fromEvent<DragEvent>(document, 'drop')
  .pipe(
    tap((event) => event.preventDefault()),
    mergeMap((event) => [...(event.dataTransfer?.files ?? [])]),
    mergeMap((file) =>
      of(file).pipe(
        parsePoints({ geo: true, onNotice: (text, level) => level === 'warning' && tell(text) }),
        runningHull({ emit: 'final' }),
        tap((record) => draw(file.name, record, '#c2410c') && showAll()),
        catchError((error: Error) => {
          tell(error.message);
          return EMPTY;
        }),
      ),
    ),
  )
  .subscribe();
