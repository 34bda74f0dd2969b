// How sure a propagation is: its sigmas over time, and its transition matrix.
import {el, hint, pagedTable} from '../dom.js';
import {seriesColour} from '../plots/chart.js';
import {length, number} from '../units.js';

const SIGMAS = {sigmaRadialM: 'Radial', sigmaAlongTrackM: 'Along track', sigmaCrossTrackM: 'Cross track'};
const COMPONENTS = ['x', 'y', 'z', 'vx', 'vy', 'vz'];

/** @param plot makes a chart against time from a label and series */
export function sigmaCard({covariance}, plot) {
  if (!(covariance?.length > 0)) {
    return null;
  }
  const series = Object.entries(SIGMAS).map(([field, label], index) => ({
    label,
    colour: seriesColour(index),
    points: covariance.map(row => [row.seconds, row[field]]),
  }));
  const last = Object.entries(SIGMAS).map(
    ([field, label]) => `${length(covariance.at(-1)[field])} ${label.toLowerCase()}`,
  );
  return el(
    'section',
    {class: 'card', id: 'sigmas'},
    el('h2', {}, 'Uncertainty of the position'),
    plot('One sigma (m)', series, {height: 280, log: true}),
    hint(`At the last row shown, one sigma is ${last.join(', ')}.`),
  );
}

export function transitionMatrix({transitionMatrix: matrix, finalState}) {
  const columns = [
    ['Final', null, row => COMPONENTS[row]],
    ...COMPONENTS.map((name, column) => [`by ${name}`, 'number', row => number(matrix[row][column], 6)]),
  ];
  return (
    matrix &&
    el(
      'section',
      {class: 'card', id: 'transition-matrix'},
      el('h2', {}, 'Transition matrix'),
      pagedTable('Transition matrix', columns, [...COMPONENTS.keys()]),
      hint(`The final state by the initial one, in ${finalState.frame}, km and km/s.`),
    )
  );
}
