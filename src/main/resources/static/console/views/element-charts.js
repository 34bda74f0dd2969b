// Charts of the osculating elements over time.
import {card} from '../dom.js';
import {seriesColour} from '../plots/chart.js';

/**
 * @param joinable whether the rows are close enough to be joined by lines
 * @param plot makes a chart against time from a label and series
 */
export function elementCharts({body, elements}, joinable, plot) {
  const open = elements.some(row => row.elements.eccentricity >= 0.9999);
  const {name, km} = body.unit;
  return [
    open
      ? ['periapsisDistance', 'Periapsis distance', `q (${name})`, km]
      : ['semiMajorAxis', 'Semi-major axis', `a (${name})`, km],
    ['eccentricity', 'Eccentricity', 'e (no unit)'],
    ['inclinationDeg', 'Inclination', 'i (°)'],
    ['raanDeg', 'Ascending node', 'Ω (°)'],
    ['argPeriapsisDeg', 'Argument of periapsis', 'ω (°)'],
    ...(body.sun
      ? [
          open
            ? ['trueAnomalyDeg', 'True anomaly', 'ν (°)']
            : ['periapsisDistance', 'Perihelion distance', 'q (au)', km],
        ]
      : []),
  ].map(([field, title, label, scale = 1]) => {
    const points = elements.map(row => [row.seconds, row.elements[field] / scale]);
    const wraps =
      field.endsWith('Deg') && points.some(([, angle], i) => i > 0 && Math.abs(angle - points[i - 1][1]) > 180);
    return card(title, plot(label, [{label, points, line: joinable && !wraps, colour: seriesColour(7)}]));
  });
}
