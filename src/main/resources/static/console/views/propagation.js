// The result of a propagation: its headline figures, and the cards that make up the rest.
import {bodyInWords, speedUnit} from '../bodies.js';
import {card, el, facts, figures, fill} from '../dom.js';
import {count, duration, epochText, length, milliseconds, number} from '../units.js';
import {downloads} from './downloads.js';
import {explorer} from './explorer.js';
import {maneuverBudget} from './maneuvers.js';
import {ending} from './outcome.js';
import {transitionMatrix} from './uncertainty.js';

export async function showPropagation(view, signal, job) {
  const plots = explorer(job, signal);
  fill(
    view,
    earlyEnd(job),
    summary(job),
    downloads(job),
    maneuverBudget(job),
    plots.element,
    details(job.result),
    transitionMatrix(job.result),
  );
  await plots.show();
}

/** A run that ended before its span did says so above all else. */
function earlyEnd({result, request}) {
  const {termination, finalState, seconds} = result;
  const stops = (request.events ?? [])
    .filter(({stop}) => stop)
    .map(({stop, count: nth = 1}) => `${stop} number ${nth}`);
  const cause = {
    event: ` The request stops at ${stops.join(' or ')}.`,
    altitude: ` That is ${request.stopAltitudeKm} km.`,
  };
  return (
    termination !== 'end' &&
    el(
      'p',
      {class: `notice ${termination === 'event' ? 'plain' : 'error'}`, id: 'ending'},
      el('strong', {}, ending(result)),
      ` at ${epochText(finalState.epoch)} ${finalState.timeScale}, `,
      `${duration(Math.abs(seconds))} ${seconds < 0 ? 'before' : 'after'} the state's epoch.`,
      cause[termination],
    )
  );
}

function accuracyFigures({accuracy, method}) {
  if (method === 'sgp4') {
    return [{label: 'Error estimated', value: 'None', note: 'SGP4 is a theory, good to kilometres'}];
  }
  const unchecked = accuracy.estimatedErrorM == null;
  return [
    {label: 'Accuracy asked for', value: length(accuracy.requestedM), note: 'Integration error only'},
    {
      label: 'Error estimated',
      value: unchecked ? 'Not checked' : length(accuracy.estimatedErrorM),
      note: unchecked ? 'There was no checking run' : accuracy.met ? 'The accuracy is met' : 'The accuracy is NOT met',
      tone: unchecked ? '' : accuracy.met ? 'good' : 'bad',
    },
  ];
}

function summary({result, request}) {
  const {cost, finalState, method} = result;
  return figures([
    ...accuracyFigures(result),
    {label: 'Method', value: method, note: request.method === 'auto' ? 'Chosen by auto' : 'As requested'},
    {
      label: 'Engine time',
      value: milliseconds(cost.engineMs),
      note: `${count(cost.evaluations)} evaluations in ${cost.runs} ${cost.runs === 1 ? 'run' : 'runs'}`,
    },
    {
      label: ending(result),
      value: finalState.epoch.slice(0, 10),
      note: `${finalState.epoch.slice(11, 23)} ${finalState.timeScale}`,
    },
  ]);
}

function details({finalState, methodReason, diagnostics, data, version}) {
  return el(
    'div',
    {class: 'charts'},
    card(
      'Final state',
      facts([
        ['Epoch', `${finalState.epoch} ${finalState.timeScale}`],
        ['Frame', `${finalState.frame}, about ${bodyInWords(finalState.center)}`],
        [`Position (${finalState.units})`, finalState.position.join(', ')],
        [`Velocity (${speedUnit(finalState.units)})`, finalState.velocity.join(', ')],
      ]),
    ),
    card(
      'The run',
      facts([
        ...(methodReason ? [['Why this method', methodReason]] : []),
        ...Object.entries(diagnostics ?? {}).map(([name, value]) => [
          name,
          typeof value === 'number' ? number(value, 6) : String(value),
        ]),
        ['Data', data.join(', ') || 'none'],
        ...(version ? [['Version', version]] : []),
      ]),
    ),
  );
}
