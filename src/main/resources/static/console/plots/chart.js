// Line charts, on uPlot.
import uPlot from '../../webjars/uplot/1.6.30/dist/uPlot.esm.js';
import {colour, el, onResize} from '../dom.js';
import {number} from '../units.js';

const FONT = '12px system-ui, sans-serif';
const COLOURS = 8;

export function seriesColour(index) {
  return colour(`series-${(index % COLOURS) + 1}`);
}

/** Ticks with as many digits as it takes to tell them apart. */
function linearTicks(plot, ticks, axis, space, step) {
  const digits = value => Math.min(15, Math.max(1, Math.floor(Math.log10(Math.abs(value) / step || 1)) + 3));
  return ticks.map(tick => number(Math.abs(tick) < step / 1e3 ? 0 : tick, digits(tick)));
}

function axisWidth(plot, labels) {
  return 16 + 7 * Math.max(3, ...(labels ?? []).map(label => label?.length ?? 0));
}

/** Whole decades that hold the values. */
function decades(plot, least, greatest) {
  const low = Math.floor(Math.log10(least ?? 1));
  return [10 ** low, 10 ** Math.max(low + 1, Math.ceil(Math.log10(1.2 * (greatest ?? 1))))];
}

/** Powers of ten, thinned to eight or so; and 2 and 5 times them on a short axis. */
function logTicks(plot, axis, least, greatest) {
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(greatest))];
  const ticks = [];
  for (let power = low; power <= high; power += Math.ceil((high - low) / 8) || 1) {
    ticks.push(...(greatest <= 101 * least ? [1, 2, 5] : [1]).map(factor => Number(`${factor}e${power}`)));
  }
  return ticks.filter(tick => tick >= 0.999 * least && tick <= 1.001 * greatest);
}

/** A range that does not magnify rounding noise into a curve. */
function linearRange(plot, least, greatest) {
  const margin = Math.max(0.08 * (greatest - least), 1e-7 * Math.abs(greatest), 1e-9);
  return least == null ? [0, 1] : [least >= 0 ? Math.max(0, least - margin) : least - margin, greatest + margin];
}

function axis({label, log}, more) {
  return {
    label,
    labelFont: FONT,
    labelSize: 20,
    font: FONT,
    stroke: colour('muted'),
    grid: {stroke: colour('grid'), width: 1},
    ticks: {show: false},
    ...(log
      ? {splits: logTicks, filter: (plot, ticks) => ticks, values: (plot, ticks) => ticks.map(tick => number(tick))}
      : {values: linearTicks}),
    ...more,
  };
}

/** Draws in the canvas's own pixels, clipped to the plotting area. */
function drawBackdrop(plot, shapes, bands) {
  const {ctx: g, bbox} = plot;
  g.save();
  g.beginPath();
  g.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  g.clip();
  Object.assign(g, {font: `${12 * devicePixelRatio}px system-ui, sans-serif`, textAlign: 'right', textBaseline: 'top'});
  for (const {from, to = from, colour: fillStyle, label = ''} of bands) {
    const [left, right] = [from, to].map(value => plot.valToPos(value, 'x', true)).sort((a, b) => a - b);
    const width = Math.max(right - left, 1.5 * devicePixelRatio);
    Object.assign(g, {fillStyle, globalAlpha: width > 4 * devicePixelRatio ? 0.14 : 0.6});
    g.fillRect(left, bbox.top, width, bbox.height);
    g.globalAlpha = 1;
    g.fillText(label, left - 4, bbox.top + 4);
  }
  for (const {points, colour: tint, filled, dash = []} of shapes) {
    Object.assign(g, {
      fillStyle: tint,
      strokeStyle: tint,
      lineWidth: 1.5 * devicePixelRatio,
      globalAlpha: filled ? 0.16 : 1,
    });
    g.setLineDash(dash);
    g.beginPath();
    points.forEach(([a, b]) => g.lineTo(plot.valToPos(a, 'x', true), plot.valToPos(b, 'y', true)));
    g[filled ? 'fill' : 'stroke']();
  }
  g.restore();
}

/**
 * @param x the axis: {label, log}, as is y; and padded, for a scatter that needs room at its sides
 * @param series each {label, points, colour, line, dots, dash}, with points as [x, y]
 * @param shapes drawn beneath the series, each {points, colour, filled, dash}; the axes are widened to hold them
 * @param bands times to mark, each {from, to, colour, label}; one with no width is a line
 * @param onRange takes the two ends of a range that the user drags; without it, dragging zooms
 */
export function chart({x, y, series, shapes = [], bands = [], height = 210, onRange}, signal) {
  const drawable = ([a, b]) => Number.isFinite(a) && Number.isFinite(b) && (!x.log || a > 0) && (!y.log || b > 0);
  const tables = series.map(({points}) => {
    const sorted = points.filter(drawable).sort((a, b) => a[0] - b[0]);
    return [sorted.map(point => point[0]), sorted.map(point => point[1])];
  });
  const holdingShapes = (axisIndex, range) => (plot, least, greatest) => {
    const values = shapes.flatMap(({points}) => points.map(point => point[axisIndex]));
    return values.length === 0
      ? range(plot, least, greatest)
      : range(plot, Math.min(least ?? Infinity, ...values), Math.max(greatest ?? -Infinity, ...values));
  };
  const options = {
    height,
    padding: [10, x.log ? 32 : 16, 0, 0],
    legend: {markers: {dash: (plot, index) => (series[index - 1]?.dash ? 'dashed' : 'solid')}},
    scales: {
      x: x.log
        ? {time: false, distr: 3, range: (plot, least, greatest) => [(least ?? 1) / 1.6, (greatest ?? 1) * 1.6]}
        : {time: false, ...(x.padded && {range: holdingShapes(0, linearRange)})},
      y: y.log ? {distr: 3, range: decades} : {range: holdingShapes(1, linearRange)},
    },
    axes: [axis(x, {size: 28, space: 55}), axis(y, {size: axisWidth})],
    cursor: {y: false, drag: {x: !x.log && !x.padded, setScale: !onRange}},
    hooks: {
      drawAxes: [plot => drawBackdrop(plot, shapes, bands)],
      setSelect: [
        plot => {
          const {left, width} = plot.select;
          if (onRange && width > 4) {
            onRange(plot.posToVal(left, 'x'), plot.posToVal(left + width, 'x'));
          }
        },
      ],
    },
    series: [
      {label: x.label.replace(' from the epoch', ''), value: (plot, value) => number(value, 6)},
      ...series.map(({label, colour: stroke = seriesColour(0), line = true, dots = false, dash}, index) => ({
        label,
        stroke,
        dash,
        spanGaps: true,
        width: tables[index][0].length > 1500 ? 1 : 1.5,
        ...(!line && {paths: () => null}),
        points: {
          show: dots || !line || tables[index][0].length === 1,
          size: line ? 7 : tables[index][0].length < 200 ? 4.5 : 2.5,
          width: 0,
          fill: stroke,
        },
        value: (plot, value) => number(value, y.log ? 3 : 8),
      })),
    ],
  };

  const element = el('div', {
    class: series.length > 1 ? 'plot' : 'plot single',
    role: 'group',
    'aria-label': `${y.label} against ${x.label}`,
  });
  let plot;
  onResize(element, signal, () => {
    if (!plot) {
      plot = new uPlot({...options, width: element.clientWidth}, uPlot.join(tables), element);
    } else if (plot.width !== element.clientWidth) {
      plot.setSize({width: element.clientWidth, height});
    }
  });
  signal.addEventListener('abort', () => plot?.destroy());
  return element;
}
