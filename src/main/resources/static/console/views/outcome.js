// How a job ended, in plain words.
import {bodyInWords} from '../bodies.js';

/** Why a propagation's run ended. */
export function ending({termination, impactBody}) {
  const words = {
    end: 'Ran to the end',
    altitude: 'Reached the stop altitude',
    event: 'Stopped at an event',
    impact: `Hit ${bodyInWords(impactBody ?? 'sun')}`,
  };
  return words[termination] ?? termination;
}

/** A few words for a finished job in a list. */
export function outcome({kind, result, error}) {
  if (!result) {
    return error?.title;
  }
  if (kind === 'lifetime') {
    return result.reentry ? `Down on ${result.reentry.epoch.slice(0, 10)}` : 'Still up at the horizon';
  }
  if (kind === 'comparison') {
    return `${result.runs.filter(run => run.status === 'ok').length} of ${result.runs.length} runs measured`;
  }
  return `${ending(result)}${result.accuracy?.met === false ? ', accuracy not met' : ''}`;
}
