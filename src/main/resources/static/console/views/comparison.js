// The report of a comparison.
import {download, get} from '../api.js';
import {chart, seriesColour} from '../plots/chart.js';
import {badge, card, colour, el, fill, hint, swatch, table} from '../dom.js';
import {count, length, milliseconds, timeUnit} from '../units.js';

const MEASURES = [
  ['Asked for', run => length(run.accuracyM)],
  ['Largest error', run => `${run.belowReferenceUncertainty ? '† ' : ''}${length(run.maxErrorM)}`],
  ['RMS error', run => length(run.rmsErrorM)],
  ['Radial', run => length(run.maxRadialM)],
  ['Along track', run => length(run.maxAlongTrackM)],
  ['Cross track', run => length(run.maxCrossTrackM)],
  ['Evaluations', run => count(run.evaluations)],
  ['Steps', run => count(run.steps)],
  ['Engine time', run => milliseconds(run.engineMs)],
];
const DASHES = [undefined, [7, 3], [2, 3], [9, 3, 2, 3]];

export async function showComparison(view, signal, job) {
  const {reference, runs} = await get(`jobs/${job.id}/report`, {}, signal);
  // The runs of one method at several accuracies are a family, with one colour and one curve of error against cost.
  const familyOf = run => (job.request.accuraciesM ? run.label.replace(/@[^@]*$/, '') : run.label);
  const names = [...new Set(runs.map(familyOf))];
  const colourOf = run => seriesColour(names.indexOf(familyOf(run)));
  const measured = runs.filter(run => run.status === 'ok');
  const families = names
    .map(name => measured.filter(run => familyOf(run) === name))
    .filter(family => family.length > 0);

  const floor = xs =>
    reference.uncertaintyM > 0
      ? [
          {
            label: "Reference's uncertainty",
            colour: colour('muted'),
            dash: [4, 4],
            points: [Math.min(...xs), Math.max(...xs)].map(x => [x, reference.uncertaintyM]),
          },
        ]
      : [];

  function errorAgainstTime() {
    const ends = measured.flatMap(run => [run.history[0]?.seconds ?? 0, run.history.at(-1)?.seconds ?? 0]);
    const unit = timeUnit(Math.max(...ends.map(Math.abs)));
    const series = families.flatMap(family =>
      family.map((run, index) => ({
        label: run.label,
        colour: colourOf(run),
        dash: DASHES[index % DASHES.length],
        points: run.history.map(({seconds, errorM}) => [seconds / unit.seconds, errorM]),
      })),
    );
    return chart(
      {
        x: {label: `Time from the epoch (${unit.name})`},
        y: {label: 'Position error (m)', log: true},
        height: 330,
        series: [...series, ...floor(ends.map(seconds => seconds / unit.seconds))],
      },
      signal,
    );
  }

  function errorAgainst(field, label) {
    const series = families.map(family => ({
      label: familyOf(family[0]),
      colour: colourOf(family[0]),
      dots: true,
      points: family.map(run => [run[field], run.maxErrorM]),
    }));
    return chart(
      {
        x: {label, log: true},
        y: {label: 'Largest position error (m)', log: true},
        height: 300,
        series: [...series, ...floor(measured.flatMap(run => [run[field] / 1.3, run[field] * 1.3]))],
      },
      signal,
    );
  }

  const report = format =>
    download(`Report, ${format.toUpperCase()}`, `jobs/${job.id}/report`, {format}, `${job.id}-report.${format}`);
  const columns = [['Run'], ['Status'], ...MEASURES.map(([title]) => [title, 'number']), ['Downloads']];
  fill(
    view,
    el(
      'section',
      {class: 'card stack', id: 'report'},
      el(
        'div',
        {class: 'heading'},
        el('h2', {}, 'Runs'),
        el('div', {class: 'actions', id: 'downloads'}, report('csv'), report('json')),
      ),
      table(
        'Runs',
        columns,
        el(
          'tbody',
          {},
          runs.map(run => row(job, run, colourOf(run))),
        ),
      ),
      hint(
        `Reference: ${reference.description.replace(/\.$/, '')}. `,
        reference.uncertaintyM == null
          ? 'Its uncertainty is not known.'
          : `Its uncertainty is ${length(reference.uncertaintyM)}.`,
        measured.some(run => run.belowReferenceUncertainty) && ' † marks an error below that, which it cannot resolve.',
      ),
    ),
    measured.some(run => run.maxErrorM > 0) &&
      el(
        'div',
        {class: 'stack', id: 'plots'},
        el(
          'div',
          {class: 'charts'},
          card('Error against evaluations', errorAgainst('evaluations', 'Force evaluations (count)')),
          card('Error against engine time', errorAgainst('engineMs', 'Engine time (ms)')),
        ),
        card('Error along the span', errorAgainstTime(), hint('Click a name to hide or show its run.')),
      ),
  );
}

function row(job, run, tint) {
  return el(
    'tr',
    {},
    el('td', {}, swatch(tint), run.label),
    el('td', {}, badge(run.status)),
    run.status === 'ok'
      ? [
          MEASURES.map(([, value]) => el('td', {class: 'number'}, value(run))),
          el(
            'td',
            {},
            download('CSV', `jobs/${job.id}/ephemeris`, {format: 'csv', run: run.label}, `${run.label}.csv`),
            job.request.events?.length > 0 && [
              ' ',
              download('Events', `jobs/${job.id}/events`, {format: 'csv', run: run.label}, `${run.label}-events.csv`),
            ],
            job.request.initialState.covariance && [
              ' ',
              download(
                'Covariance',
                `jobs/${job.id}/covariance`,
                {format: 'csv', run: run.label},
                `${run.label}-covariance.csv`,
              ),
            ],
          ),
        ]
      : el('td', {class: 'prose hint', colspan: MEASURES.length + 1}, run.reason),
  );
}
