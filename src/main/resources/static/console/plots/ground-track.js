// The point beneath a satellite, on a map in longitude and latitude.
import {EARTH} from '../bodies.js';
import {colour, context2d, el, onResize} from '../dom.js';
import {drawMark} from './marks.js';

const E2 = EARTH.flattening * (2 - EARTH.flattening);
const DEGREES = 180 / Math.PI;

let coastlines;

/** Longitude and latitude in degrees, and altitude in km above the WGS84 ellipsoid, of an ITRF position. */
export function geodetic([x, y, z]) {
  const rho = Math.hypot(x, y);
  let latitude = Math.atan2(z, rho * (1 - E2));
  const root = () => Math.sqrt(1 - E2 * Math.sin(latitude) ** 2);
  for (let i = 0; i < 3; i++) {
    latitude = Math.atan2(z + ((E2 * EARTH.radiusKm) / root()) * Math.sin(latitude), rho);
  }
  const altitude = rho * Math.cos(latitude) + z * Math.sin(latitude) - EARTH.radiusKm * root();
  return {longitude: Math.atan2(y, x) * DEGREES, latitude: latitude * DEGREES, altitude};
}

/**
 * @param track paths, burns (also paths) and dots of {seconds, position} in ITRF; marks of {position, style}; stations
 *     as a request gives them; the first and last rows; and the first period
 */
export async function groundTrack(track, signal) {
  coastlines ??= (await (await fetch(new URL('coastlines.json', import.meta.url))).json()).lines.map(line =>
    Array.from({length: line.length / 2}, (_, i) => ({longitude: line[2 * i] / 10, latitude: line[2 * i + 1] / 10})),
  );
  const canvas = el('canvas', {
    class: 'map',
    id: 'ground-track',
    role: 'img',
    'aria-label': 'The ground track on a map of the world',
  });
  const below = points => points.map(({position}) => geodetic(position));
  const early = track.paths.map(path =>
    path.filter(({seconds}) => Math.abs(seconds - track.first.seconds) <= track.period),
  );
  const places = {
    paths: track.paths.map(below),
    early: early.map(below),
    burns: track.burns.map(below),
    dots: below(track.dots),
    marks: track.marks.map(({position, style}) => ({...geodetic(position), style})),
    stations: track.stations,
    ends: below([track.first, track.last]),
  };
  onResize(canvas, signal, () => draw(canvas, places));
  return canvas;
}

function draw(canvas, {paths, early, burns, dots, marks, stations, ends}) {
  const g = context2d(canvas);
  const [left, top] = [42, 8];
  const [width, height] = [canvas.clientWidth - left - 18, canvas.clientHeight - top - 22];
  const at = (longitude, latitude) => [
    left + ((longitude + 180) / 360) * width,
    top + ((90 - latitude) / 180) * height,
  ];

  /** A line that crosses the date line runs off one edge and comes back at the other. */
  const stroke = (lines, style, lineWidth, globalAlpha = 1) => {
    Object.assign(g, {strokeStyle: colour(style), lineWidth, globalAlpha});
    for (const line of lines) {
      g.beginPath();
      line.forEach(({longitude, latitude}, i) => {
        const wrap = i === 0 ? 0 : 360 * Math.round((longitude - line[i - 1].longitude) / 360);
        if (wrap !== 0) {
          g.lineTo(...at(longitude - wrap, latitude));
          g.stroke();
          g.beginPath();
          g.moveTo(...at(line[i - 1].longitude + wrap, line[i - 1].latitude));
        }
        g.lineTo(...at(longitude, latitude));
      });
      g.stroke();
    }
    g.globalAlpha = 1;
  };
  const disc = ({longitude, latitude}, size, style) => {
    g.fillStyle = style;
    g.beginPath();
    g.arc(...at(longitude, latitude), size, 0, 2 * Math.PI);
    g.fill();
  };

  g.fillStyle = colour('ocean');
  g.fillRect(left, top, width, height);
  const rule = (x, y, w, h, label, labelX, labelY) => {
    g.fillStyle = colour('line');
    g.fillRect(x, y, w, h);
    g.fillStyle = colour('muted');
    g.fillText(label, labelX, labelY);
  };
  const compass = (angle, positive, negative) =>
    `${Math.abs(angle)}°${angle % 180 === 0 ? '' : angle > 0 ? positive : negative}`;
  Object.assign(g, {textAlign: 'center', textBaseline: 'middle'});
  for (let longitude = -180; longitude <= 180; longitude += 60) {
    const [x] = at(longitude, 0);
    rule(x, top, 1, height, compass(longitude, 'E', 'W'), x, top + height + 13);
  }
  for (let latitude = -90; latitude <= 90; latitude += 30) {
    const [, y] = at(0, latitude);
    rule(left, y, width, 1, compass(latitude, 'N', 'S'), left - 21, y);
  }

  g.save();
  g.beginPath();
  g.rect(left, top, width, height);
  g.clip();
  stroke(coastlines, 'coast', 1);
  const crowded = paths.reduce((sum, path) => sum + path.length, 0) > 4000;
  stroke(paths, 'series-1', crowded ? 0.7 : 1.1, crowded ? 0.3 : 0.65);
  const longBurns = burns.reduce((sum, path) => sum + path.length, 0) > 1000;
  stroke(burns, 'series-4', longBurns ? 0.7 : 4, longBurns ? 0.35 : 1);
  stroke(early, 'series-2', 2);
  const dotColour = colour('series-2');
  dots.forEach(place => disc(place, 1.3, dotColour));
  g.restore();
  marks.forEach(({longitude, latitude, style}) => drawMark(g, at(longitude, latitude), style));
  for (const {latitudeDeg, longitudeDeg} of stations) {
    drawMark(g, at(longitudeDeg - 360 * Math.round(longitudeDeg / 360), latitudeDeg), 'station');
  }
  ends.forEach((place, i) => {
    disc(place, 6, colour('card'));
    disc(place, 4.5, colour(i === 0 ? 'series-3' : 'series-7'));
  });
}
