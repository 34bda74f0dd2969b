// A Monte Carlo batch: how its samples ended, and their cloud beside what the linear covariance predicts.
import {get, poll, post} from '../api.js';
import {EARTH, KM_PER_UNIT} from '../bodies.js';
import {button, card, el, figures, fill, hint, pagedTable, problem, warnings} from '../dom.js';
import {chart, seriesColour} from '../plots/chart.js';
import {combine, dot} from '../plots/conic.js';
import {ellipse, project, rtnAxes} from '../plots/ellipse.js';
import {count, length, number} from '../units.js';
import {unfinished} from './jobs.js';
import {ending} from './outcome.js';

const DIRECTIONS = ['Radial', 'Along track', 'Cross track'];
const ALONG_TRACK = 1;
const ENDINGS = {end: 'Reached the end', impact: 'Impacts', altitude: 'Re-entries', event: 'Stopped at an event'};

/** The most samples that are drawn. They are independent, so the first ones stand for all. */
const MAX_DOTS = 5000;

function endingFigures({terminations}) {
  const total = Object.values(terminations).reduce((sum, n) => sum + n, 0);
  return figures(
    Object.entries(ENDINGS)
      .filter(([name]) => name !== 'event' || terminations.event > 0)
      .map(([name, label]) => {
        const n = terminations[name] ?? 0;
        const tone = n > 0 && ['impact', 'altitude'].includes(name) ? 'bad' : '';
        return {label, value: count(n), note: `${number((100 * n) / (total || 1))}% of ${count(total)} samples`, tone};
      }),
  );
}

/** Propagates the state that the samples were drawn about. The key makes every later visit find the same job. */
async function nominalJob(batch, signal) {
  const {request} = batch.monteCarlo;
  const name = `${request.name ?? 'Monte Carlo'} (linear)`;
  const options = {idempotencyKey: `linear-${batch.id}`};
  let job = await post('propagations', JSON.stringify({...request, name}), options);
  const step = async () => {
    job = await get(`jobs/${job.id}`, {wait: 5}, signal);
    return !unfinished(job);
  };
  await poll(signal, 100, step, () => {});
  return job;
}

/**
 * The cloud in two planes of the orbit, and its sigmas.
 *
 * @param linear the nominal final state with its covariance; without it the cloud is drawn about its own mean
 */
function cloud(states, statistics, linear, signal) {
  const {frame, units} = states[0];
  const origin = linear ?? statistics.mean;
  const axes = rtnAxes(origin, frame === 'ITRF' ? EARTH.spin : 0);
  const km = KM_PER_UNIT[units];
  const offsets = states.slice(0, MAX_DOTS).map(({position}) => combine(km, position, -km, origin.position));
  const variances = (covariance, i, j) => {
    const basis =
      covariance.frame === 'RTN'
        ? [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, 1],
          ]
        : axes;
    return project(covariance.matrix, basis[i], basis[j]).map(value => value * km * km);
  };
  const plane = up => {
    const outline = (sigmas, dash) => ({
      points: ellipse(variances(linear.covariance, ALONG_TRACK, up), sigmas),
      colour: seriesColour(1),
      dash,
    });
    const points = offsets.map(offset => [dot(offset, axes[ALONG_TRACK]), dot(offset, axes[up])]);
    const picture = {
      x: {label: 'Along track (km)', padded: true},
      y: {label: `${DIRECTIONS[up]} (km)`},
      series: [{label: DIRECTIONS[up], points, line: false}],
      shapes: linear ? [outline(1, [5, 4]), outline(3)] : [],
      height: 340,
    };
    return card(`${DIRECTIONS[up]} against along track`, chart(picture, signal));
  };
  const sigma = covariance => i => length(1000 * Math.sqrt(variances(covariance, i, i)[0]));
  const columns = [
    ['One sigma', null, i => DIRECTIONS[i]],
    statistics.covariance && ['Of the samples', 'number', sigma(statistics.covariance)],
    linear && ['Linear', 'number', sigma(linear.covariance)],
  ];
  return [
    el('div', {class: 'charts', id: 'cloud'}, plane(0), plane(2)),
    el(
      'section',
      {class: 'card', id: 'spread'},
      pagedTable('Sigmas at the end', columns.filter(Boolean), [0, 1, 2]),
      hint(
        `Dots are the final positions of ${count(offsets.length)} samples, from ${linear ? 'the nominal one' : 'their mean'}. `,
        linear &&
          'The ellipses are the linear covariance at 1 sigma (dashed) and 3 sigmas, which hold 39% and 99% of a Gaussian cloud. ',
        'The axes have different scales.',
      ),
    ),
  ];
}

/** @param withLinear whether to run the linear job unasked. Merely opening a link should not submit one. */
export async function showMonteCarlo(batch, withLinear, signal) {
  const [statistics, {jobs}] = await Promise.all([
    get(`batches/${batch.id}/statistics`, {}, signal),
    get(`batches/${batch.id}/final-states`, {}, signal),
  ]);
  const states = jobs.filter(({termination}) => termination === 'end').map(({finalState}) => finalState);
  const element = el('div', {class: 'stack', id: 'monte-carlo'}, endingFigures(statistics));
  if (states.length === 0) {
    element.append(hint('No sample reached the end of the span, so there is no cloud to draw.'));
    return element;
  }
  const pictures = el('div', {class: 'stack'}, cloud(states, statistics, null, signal));
  const note = el('div', {class: 'stack'});

  async function addLinear() {
    fill(note, hint('Propagating the covariance…'));
    const {id, status, result, error, warnings: notes} = await nominalJob(batch, signal);
    const link = el('a', {href: `#/jobs/${id}`}, 'The nominal orbit');
    if (result?.termination === 'end') {
      fill(pictures, cloud(states, statistics, result.finalState, signal));
      fill(note, warnings(notes), hint(link, ' has the sigmas over time.'));
    } else {
      fill(note, error && problem(error), hint(link, ` gives no ellipse: ${result ? ending(result) : status}.`));
    }
  }

  const start = () => addLinear().catch(error => fill(note, problem(error)));
  fill(
    note,
    el('div', {class: 'actions'}, button('Draw the linear ellipse over the cloud', start, {id: 'add-linear'})),
  );
  if (withLinear) {
    start();
  }
  element.append(note, pictures);
  return element;
}
