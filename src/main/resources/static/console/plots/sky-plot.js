// A pass across a station's sky: north up, east to the right, the zenith in the middle and the horizon at the rim.
import {EARTH} from '../bodies.js';
import {colour, context2d, el, onResize} from '../dom.js';
import {combine, dot, norm} from './conic.js';
import {drawMark} from './marks.js';

const RADIANS = Math.PI / 180;

/** The geometric azimuth and elevation in degrees, and the range in km, of an ITRF position from a station. */
export function lookAngles({latitudeDeg, longitudeDeg, heightM = 0}, position) {
  const [sinLat, cosLat] = [Math.sin(latitudeDeg * RADIANS), Math.cos(latitudeDeg * RADIANS)];
  const [sinLon, cosLon] = [Math.sin(longitudeDeg * RADIANS), Math.cos(longitudeDeg * RADIANS)];
  const up = [cosLat * cosLon, cosLat * sinLon, sinLat];
  const north = [-sinLat * cosLon, -sinLat * sinLon, cosLat];
  const east = [-sinLon, cosLon, 0];
  const e2 = EARTH.flattening * (2 - EARTH.flattening);
  const primeVertical = EARTH.radiusKm / Math.sqrt(1 - e2 * sinLat ** 2);
  const site = combine(primeVertical + heightM / 1000, up, -e2 * primeVertical * sinLat, [0, 0, 1]);
  const sight = combine(1, position, -1, site);
  return {
    azimuthDeg: (Math.atan2(dot(sight, east), dot(sight, north)) / RADIANS + 360) % 360,
    elevationDeg: Math.atan2(dot(sight, up), Math.hypot(dot(sight, east), dot(sight, north))) / RADIANS,
    rangeKm: norm(sight),
  };
}

/**
 * @param track the path, as {azimuthDeg, elevationDeg}, with null where it is not known
 * @param events the pass's rise, culminations and set
 */
export function skyPlot({track, events, minElevationDeg}, signal) {
  const canvas = el('canvas', {
    class: 'sky',
    id: 'sky',
    role: 'img',
    'aria-label': "The pass across the station's sky",
  });
  onResize(canvas, signal, () => draw(canvas, track, events, minElevationDeg));
  return canvas;
}

function draw(canvas, track, events, minElevationDeg) {
  const g = context2d(canvas);
  const middle = canvas.clientWidth / 2;
  // A mask below the horizon widens the plot to hold it.
  const radiusOf = elevationDeg => ((middle - 22) * (90 - elevationDeg)) / (90 - Math.min(0, minElevationDeg));
  const polar = (radius, azimuthDeg) => [
    middle + radius * Math.sin(azimuthDeg * RADIANS),
    middle - radius * Math.cos(azimuthDeg * RADIANS),
  ];
  const at = ({azimuthDeg, elevationDeg}) => polar(radiusOf(elevationDeg), azimuthDeg);
  const ring = (elevationDeg, paint) => {
    g.beginPath();
    g.arc(middle, middle, radiusOf(elevationDeg), 0, 2 * Math.PI);
    g[paint]();
  };

  Object.assign(g, {
    fillStyle: colour('ocean'),
    strokeStyle: colour('line'),
    textAlign: 'center',
    textBaseline: 'middle',
  });
  ring(minElevationDeg, 'fill');
  g.fillStyle = colour('muted');
  for (const elevationDeg of [0, 30, 60]) {
    ring(elevationDeg, 'stroke');
    g.fillText(`${elevationDeg}°`, middle + 14, middle - radiusOf(elevationDeg) + 10);
  }
  ['N', 'E', 'S', 'W'].forEach((point, i) => {
    g.beginPath();
    g.moveTo(middle, middle);
    g.lineTo(...polar(middle - 22, 90 * i));
    g.stroke();
    g.fillText(point, ...polar(middle - 10, 90 * i));
  });

  Object.assign(g, {strokeStyle: colour('series-1'), lineWidth: 2.5});
  g.beginPath();
  track.forEach((point, i) => point && g[track[i - 1] ? 'lineTo' : 'moveTo'](...at(point)));
  g.stroke();
  for (const event of events) {
    const [x, y] = at(event);
    drawMark(g, [x, y], 'pass');
    Object.assign(g, {fillStyle: colour('text'), textAlign: x > middle ? 'right' : 'left'});
    // The path bends round the zenith, so there is room inside a culmination and outside the two ends.
    const below = event.type === 'culmination' ? y < middle : y > middle;
    g.fillText(event.type, x + (x > middle ? -4 : 4), y + (below ? 14 : -13));
  }
}
