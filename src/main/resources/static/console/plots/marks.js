// The symbols for events, manoeuvres and stations. Each has its own shape, so that colour is not all that tells them apart.
import {colour, context2d, el, onResize} from '../dom.js';

/** Regular polygons: the number of corners, the angle of the first from straight up in turns, and the radius in pixels. */
const STYLES = {
  apsis: {label: 'Apsis', tint: 'series-8', corners: 4, turn: 0, radius: 4.5},
  node: {label: 'Node', tint: 'series-6', corners: 4, turn: 1 / 8, radius: 4},
  altitude: {label: 'Altitude', tint: 'series-5', corners: 5, turn: 0, radius: 4.5},
  eclipse: {label: 'Edge of the shadow', tint: 'muted', corners: 16, turn: 0, radius: 3.5},
  pass: {label: 'Pass', tint: 'series-3', corners: 3, turn: 1 / 2, radius: 5},
  approach: {label: 'Approach', tint: 'series-2', corners: 6, turn: 0, radius: 5.5},
  maneuver: {label: 'Manoeuvre', tint: 'series-4', corners: 3, turn: 1 / 4, radius: 7.5},
  station: {label: 'Station', tint: 'text', corners: 3, turn: 0, radius: 7},
};

export function markColour(style) {
  return colour(STYLES[style]?.tint ?? 'muted');
}

export function drawMark(g, [x, y], style) {
  const {corners, turn, radius} = STYLES[style] ?? STYLES.eclipse;
  g.beginPath();
  for (let i = 0; i < corners; i++) {
    const angle = 2 * Math.PI * (turn + i / corners);
    g.lineTo(x + radius * Math.sin(angle), y - radius * Math.cos(angle));
  }
  g.closePath();
  Object.assign(g, {fillStyle: markColour(style), strokeStyle: colour('card'), lineWidth: 1.5});
  g.stroke();
  g.fill();
}

/** Names the styles of mark that a picture uses. */
export function markLegend(styles, signal) {
  const entry = style => {
    const canvas = el('canvas', {'aria-hidden': 'true'});
    onResize(canvas, signal, () => drawMark(context2d(canvas), [7, 7], style));
    return el('span', {}, canvas, STYLES[style]?.label ?? style);
  };
  return styles.length > 0 && el('p', {class: 'legend'}, [...new Set(styles)].map(entry));
}
