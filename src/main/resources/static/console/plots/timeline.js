// Events along the time axis, in lanes.
import {colour, context2d, el, onResize} from '../dom.js';
import {number, timeUnit} from '../units.js';
import {drawMark, markColour} from './marks.js';

const LANE_PX = 38;
const AXIS_PX = 38;
const SIDE_PX = 14;

/** Marks closer than this on average would cover each other, and are drawn as thin lines. */
const MARK_ROOM_PX = 9;

/**
 * @param lanes each {label, style, instants (seconds), bars ({from, to, faint})}
 * @param span {from, to} in seconds from the epoch
 */
export function timeline(lanes, span, signal) {
  const canvas = el('canvas', {
    class: 'timeline',
    id: 'timeline',
    role: 'img',
    'aria-label': 'The events along the span. The table has the same events.',
  });
  canvas.style.height = `${lanes.length * LANE_PX + AXIS_PX}px`;
  onResize(canvas, signal, () => draw(canvas, lanes, span));
  return canvas;
}

function draw(canvas, lanes, span) {
  const g = context2d(canvas);
  const width = canvas.clientWidth - 2 * SIDE_PX;
  const x = seconds => SIDE_PX + (width * (seconds - span.from)) / (span.to - span.from || 1);
  drawAxis(g, x, span, width, lanes.length * LANE_PX);
  lanes.forEach(({label, style, instants, bars}, index) => {
    const y = index * LANE_PX + 25;
    Object.assign(g, {fillStyle: colour('text'), textAlign: 'left', textBaseline: 'bottom'});
    g.fillText(label, SIDE_PX, y - 9);
    g.fillStyle = colour('line');
    g.fillRect(SIDE_PX, y, width, 1);
    g.fillStyle = markColour(style);
    for (const {from, to, faint} of bars) {
      g.globalAlpha = faint ? 0.4 : 1;
      g.fillRect(x(from), y - 6, Math.max(1.5, x(to) - x(from)), 13);
    }
    g.globalAlpha = 1;
    const roomy = instants.length * MARK_ROOM_PX < width;
    instants.forEach(seconds => (roomy ? drawMark(g, [x(seconds), y], style) : g.fillRect(x(seconds), y - 6, 1, 13)));
  });
}

function drawAxis(g, x, {from, to}, width, bottom) {
  const unit = timeUnit(Math.max(Math.abs(from), Math.abs(to)));
  const rough = (to - from || 1) / unit.seconds / Math.max(2, width / 90);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= rough);
  Object.assign(g, {textAlign: 'center', textBaseline: 'top'});
  for (let k = Math.ceil(from / unit.seconds / step); k * step * unit.seconds <= to; k++) {
    const at = x(k * step * unit.seconds);
    g.fillStyle = colour('grid');
    g.fillRect(at, 0, 1, bottom);
    g.fillStyle = colour('muted');
    g.fillText(number(k * step || 0, 10), at, bottom + 4);
  }
  g.fillStyle = colour('muted');
  g.fillText(`Time from the epoch (${unit.name})`, SIDE_PX + width / 2, bottom + 22);
}
