// Inputs in the shapes of files that people have, with values of our own. They are rows of FEEDS in ./feeds.js.
import { createRandom } from '../../dist/src/base/random.js';

const random = createRandom(2);
const between = (least, most, places = 0) => (least + (most - least) * random()).toFixed(places);
const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];
const START = Date.UTC(2026, 2, 14);
const iso = (milliseconds) => new Date(START + milliseconds).toISOString();
const comma = (i, count) => (i < count - 1 ? ',' : '');

/** Each of many things moves on a course of its own, which turns a little at each report. */
const tracks = [];
function move(id, places = 6) {
  tracks[id] ??= { lon: 8 + 5 * random(), lat: 54 + 4 * random(), course: 7 * random() };
  const track = tracks[id];
  track.course += 0.4 * (random() - 0.5);
  track.lon += 0.0005 * Math.sin(track.course);
  track.lat += 0.0003 * Math.cos(track.course);
  return { lon: track.lon.toFixed(places), lat: track.lat.toFixed(places) };
}

const anyOf = (count) => Math.floor(random() * count);
const shipName = (id) => `${['NORTH', 'OCEAN', 'LADY', 'CAPE'][id % 4]} ${(id * 7919).toString(36).toUpperCase()}`;

function ship(i) {
  const id = anyOf(2000);
  const { lon, lat } = move(id, 5);
  const motion = `${between(0, 20, 1)},${between(0, 360, 1)},${between(0, 360, 1)}`;
  const hull = `${shipName(id)},IMO${9e6 + id},WD${id},${30 + (id % 50)},${id % 9},${id % 300},${id % 40},${id % 3 ? 4.5 : ''},,A`;
  return `${367e6 + id},${iso(10 * i).slice(0, 19)},${lat},${lon},${motion},${hull}`;
}

function danishShip(i) {
  const id = anyOf(1000);
  const { lon, lat } = move(id);
  const time = iso(20 * i).replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, '$3/$2/$1 $4');
  const motion = `Under way using engine,${between(-5, 5, 1)},${between(0, 20, 1)},${between(0, 360, 1)},${between(0, 360)}`;
  const hull = `${9e6 + id},OX${id},${shipName(id)},Cargo,,${id % 40},${id % 300},GPS,7.5,ESBJERG,,AIS`;
  return `${time},Class A,${219e6 + id},${lat},${lon},${motion},${hull}`;
}

function animal(i) {
  const id = Math.floor(i / 50_000);
  const { lon, lat } = move(id, 7);
  const time = iso(60_000 * (i % 50_000)).replace(/T(.*)Z/, ' $1');
  const sensors = `${between(0, 40, 1)},${between(1, 9, 1)},${between(4, 12)},${between(0, 90)},${between(0, 15, 2)},${between(0, 360, 1)},${between(0, 300, 1)},`;
  return `${2e9 + i},true,${time},${lon},${lat},${sensors},"gps","Haematopus ostralegus","${5000 + id}","L${143_000 + id}","Oystercatchers, North Sea"`;
}

function aircraft(i) {
  const id = anyOf(500);
  const icao24 = (0x390000 + id).toString(16);
  const frame = Array.from({ length: 4 }, () =>
    anyOf(2 ** 28)
      .toString(16)
      .padStart(7, '0'),
  ).join('');
  const common = {
    timestamp: START / 1000 + (i + random()) / 1000,
    frame,
    df: oneOf('4', '5', '11', '17', '20'),
    icao24,
  };

  const altitude = 25 * anyOf(1600);
  const placed = ({ lon, lat } = move(id, 16)) => ({
    bds: '05',
    tc: 11,
    altitude,
    parity: oneOf('odd', 'even'),
    lat_cpr: anyOf(2 ** 17),
    lon_cpr: anyOf(2 ** 17),
    latitude: +lat,
    longitude: +lon,
  });
  const other = () =>
    oneOf(
      { altitude },
      { squawk: between(1000, 7000) },
      { capability: 'airborne' },
      { bds: '08', tc: 4, callsign: `AFR${id}` },
      {
        bds: '09',
        NACv: 2,
        groundspeed: 100 + 400 * random(),
        track: 360 * random(),
        vrate_src: 'barometric',
        vertical_rate: 64 * anyOf(30),
        geo_minus_baro: 25 * anyOf(40),
      },
      {
        altitude,
        bds50: {
          bds: '50',
          roll: 0.17578125 * anyOf(99),
          track: 0.17578125 * anyOf(2048),
          groundspeed: anyOf(500),
          track_rate: 0.03125 * anyOf(9),
          TAS: anyOf(500),
        },
        bds60: {
          bds: '60',
          heading: 0.17578125 * anyOf(2048),
          IAS: anyOf(300),
          Mach: 0.004 * anyOf(200),
          vrate_barometric: 32 * anyOf(60),
          vrate_inertial: 32 * anyOf(60),
        },
      },
    );
  return JSON.stringify({ ...common, ...(random() < 0.2 ? placed() : other()) });
}

function logged(i) {
  const { lon, lat } = random() < 0.5 ? move(i % 100) : { lon: '', lat: '' };
  return `unit-${i % 100},${iso(10 * i)},${lat},${lon},${between(0, 30, 1)},${between(11, 14, 2)}`;
}

function element(i, count) {
  const { lon, lat } = move(i % 1000);
  return `  {"id": "bus-${i % 1000}", "time": "${iso(10 * i)}", "lat": ${lat}, "lon": ${lon}, "speed": ${between(0, 30, 1)}}${comma(i, count)}`;
}

function feature(i, count) {
  const { lon, lat } = move(i % 1000);
  const properties = `{ "id": "bus-${i % 1000}", "time": "${iso(10 * i)}", "speed": ${between(0, 30, 1)} }`;
  return `{ "type": "Feature", "properties": ${properties}, "geometry": { "type": "Point", "coordinates": [ ${lon}, ${lat} ] } }${comma(i, count)}`;
}

function trackPoint(i) {
  const { lon, lat } = move(0, 7);
  return `    <trkpt lat="${lat}" lon="${lon}">\n      <ele>${between(0, 90, 1)}</ele>\n      <time>${iso(1000 * i)}</time>\n    </trkpt>`;
}

function placemark(i) {
  const { lon, lat } = move(i % 1000);
  return `<Placemark>\n  <name>bus-${i % 1000}</name>\n  <TimeStamp><when>${iso(10 * i)}</when></TimeStamp>\n  <Point><coordinates>${lon},${lat},0</coordinates></Point>\n</Placemark>`;
}

function sentence(body, start = '$') {
  const sum = Buffer.from(body).reduce((a, b) => a ^ b);
  return `${start}${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r`;
}

function sentencesOfEpoch(i) {
  const inMinutes = (angle, width) => (100 * Math.floor(angle) + 60 * (angle % 1)).toFixed(5).padStart(width, '0');
  const { lon, lat } = move(0);
  const position = `${inMinutes(+lat, 10)},N,${inMinutes(Math.abs(lon), 11)},${lon < 0 ? 'W' : 'E'}`;
  const [, year, month, day, clock] = /(\d\d)-(\d+)-(\d+)T(.{11})/.exec(iso(1000 * i));
  const time = clock.replaceAll(':', '');
  return [
    `GPRMC,${time},A,${position},${between(0, 30, 3)},${between(0, 360, 2)},${day}${month}${year},,,A`,
    `GPGGA,${time},${position},1,${between(10, 14)},${between(0.6, 2, 2)},${between(0, 90, 1)},M,45.1,M,,`,
    `GPGSA,A,3,02,05,13,15,18,20,29,30,,,,,${between(1, 3, 2)},${between(0.6, 2, 2)},1.42`,
    `GPGSV,1,1,04,02,41,083,${between(20, 49)},05,17,308,${between(20, 49)},13,07,344,39,15,22,228,45`,
  ].map((body) => sentence(body));
}

const epoch = (i) => sentencesOfEpoch(i).join('\n');

/** A phone's logger keeps only the sentences with a position, and writes words of its own round each. */
const loggedEpoch = (i) =>
  sentencesOfEpoch(i)
    .slice(0, 2)
    .map((line) => `NMEA,${line.trim()},${START + 1000 * i}\r`)
    .join('\n');

function report(i) {
  const id = anyOf(2000);
  const { lon, lat } = move(id);
  const fields = [
    [1, 6],
    [0, 2],
    [219e6 + id, 30],
    [0, 12],
    [anyOf(200), 10],
    [0, 1],
    [lon * 6e5, 28],
    [lat * 6e5, 27],
    [anyOf(3600), 12],
    [anyOf(2 ** 30), 40],
  ];
  const bits = fields
    .map(([value, length]) =>
      BigInt.asUintN(length, BigInt(Math.round(value)))
        .toString(2)
        .padStart(length, '0'),
    )
    .join('');
  const payload = bits.replace(/.{6}/g, (six) => String.fromCharCode(Number(`0b${six}`) + (six < '101000' ? 48 : 56)));
  const tag = sentence(`s:r17,c:${START / 1000 + Math.floor(i / 100)}`, '\\').trim();
  return `${tag}\\${sentence(`AIVDM,1,1,,${oneOf('A', 'B')},${payload},0`, '!')}`;
}

export const REAL_SHAPES = {
  ais: [
    'MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,VesselType,Status,Length,Width,Draft,Cargo,TransceiverClass',
    ship,
  ],
  danish: [
    '# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,ROT,SOG,COG,Heading,IMO,Callsign,Name,Ship type,Cargo type,Width,Length,Type of position fixing device,Draught,Destination,ETA,Data source type',
    danishShip,
  ],
  movebank: [
    'event-id,visible,timestamp,location-long,location-lat,external-temperature,gps:dop,gps:satellite-count,gps-time-to-fix,ground-speed,heading,height-above-msl,manually-marked-outlier,sensor-type,individual-taxon-canonical-name,tag-local-identifier,individual-local-identifier,study-name',
    animal,
  ],
  adsb: [undefined, aircraft],
  blanks: ['id,time,lat,lon,speed,volts', logged],
  array: ['[', element, ']'],
  collection: ['{\n"type": "FeatureCollection",\n"features": [', feature, ']\n}'],
  gpx: [
    '<?xml version="1.0" encoding="UTF-8"?>\n<gpx version="1.1" creator="bench">\n<trk><trkseg>',
    trackPoint,
    '</trkseg></trk></gpx>',
  ],
  kml: ['<kml xmlns="http://www.opengis.net/kml/2.2"><Document>', placemark, '</Document></kml>'],
  nmea: [undefined, epoch],
  phone: [undefined, loggedEpoch],
  aivdm: [undefined, report],
};
