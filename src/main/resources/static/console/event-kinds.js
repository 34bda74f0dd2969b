// The types of event that a request can ask for, and the kinds that each reports.

export const EVENT_KINDS = {
  apsis: ['periapsis', 'apoapsis'],
  node: ['ascending-node', 'descending-node'],
  altitude: ['altitude-up', 'altitude-down'],
  eclipse: ['penumbra-entry', 'umbra-entry', 'umbra-exit', 'penumbra-exit'],
  pass: ['rise', 'culmination', 'set'],
  approach: ['approach'],
};

/** The type of entry that reports a kind of event. */
export function typeReporting(kind) {
  return Object.keys(EVENT_KINDS).find(type => EVENT_KINDS[type].includes(kind)) ?? kind;
}

/**
 * Pairs the events that open and close something, such as a rise and a set, into {from, to} in seconds.
 * One that is open at an end of the span reaches to that end.
 *
 * @param events in order of physical time
 * @param span {from, to}, the part of the run for which the list is complete
 */
export function intervals(events, opening, closing, span) {
  const found = [];
  let from = null;
  for (const {type, seconds} of events) {
    if (type === opening) {
      from = seconds;
    } else if (type === closing) {
      found.push({from: from ?? found.at(-1)?.to ?? span.from, to: seconds});
      from = null;
    }
  }
  return from == null ? found : [...found, {from, to: span.to}];
}
