// The manoeuvres that a propagation made, and what they cost.
import {card, el, facts, hint, pagedTable} from '../dom.js';
import {count, duration, epochText, number} from '../units.js';

/** When each manoeuvre began and ended, as {from, to} in seconds. They are the same for an impulse. */
export function maneuverTimes({maneuvers}) {
  return (maneuvers ?? []).map(({seconds, duration: length}) => ({from: seconds, to: seconds + (length ?? 0)}));
}

const kilograms = mass => (mass == null ? '–' : `${number(mass, 7)} kg`);
const speed = metresPerSecond => `${number(metresPerSecond, 6)} m/s`;

/** The budget of delta-v and mass; nothing for a job without manoeuvres. */
export function maneuverBudget({request, result}) {
  if (!(request.maneuvers?.length > 0)) {
    return null;
  }
  let total = 0;
  const rows = (result.maneuvers ?? []).map((made, index) => ({...made, index, total: (total += made.deltaVMS)}));
  const {massKg, dryMassKg} = request;
  const weighed = massKg != null && result.finalMassKg != null;
  const columns = [
    ['No.', null, ({index}) => index + 1],
    [`Epoch (${result.finalState.timeScale})`, null, ({epoch}) => epochText(epoch)],
    ['Kind', null, made => (made.duration > 0 ? `Burn of ${duration(made.duration)}` : 'Impulse')],
    ['Δv', 'number', made => speed(made.deltaVMS)],
    ['Δv so far', 'number', made => speed(made.total)],
    weighed && ['Mass after', 'number', made => kilograms(made.massKg)],
  ];
  const budget = [
    ['Total Δv', speed(result.totalDeltaVMS ?? 0)],
    ['Manoeuvres made', `${count(rows.length)} of ${count(request.maneuvers.length)}`],
    weighed && ['Mass at the epoch', kilograms(massKg)],
    weighed && ['Mass at the end', kilograms(result.finalMassKg)],
    weighed && ['Propellant', kilograms(Math.abs(massKg - result.finalMassKg))],
    weighed && dryMassKg != null && ['Above the dry mass', kilograms(result.finalMassKg - dryMassKg)],
  ];
  return el(
    'div',
    {class: 'scene reversed', id: 'maneuvers'},
    card(
      'Manoeuvres',
      rows.length > 0 ? pagedTable('Manoeuvres', columns.filter(Boolean), rows, 6) : hint('None was reached.'),
    ),
    card('Budget', facts(budget.filter(Boolean)), hint('The plots below mark each manoeuvre in magenta.')),
  );
}
