import { capital, count, words } from '../format.js';
import { card, caution, figures, grid, note } from '../ui/parts.js';

/** @import { Children, EffectChange, UploadUploaded } from '../types.js' */

/**
 * @param {string} name
 * @param {EffectChange[]} rows
 */
function changes(name, rows) {
  return grid(
    name,
    [name, 'Now', 'After', 'Change'],
    rows.map(({ kind, meaning, before, after }) => [
      meaning ? capital(meaning) : words(kind),
      count(before),
      count(after),
      after === before ? 'none' : `${after > before ? '+' : '−'}${count(Math.abs(after - before))}`,
    ]),
  );
}

/**
 * @param {UploadUploaded} uploaded
 * @param {Children} action
 */
export function preview({ trial, file, dry_run, events, warnings, submissions, effect }, action) {
  return card(
    dry_run
      ? { title: 'Preview', about: `What ${file} holds for the trial ${trial}. Nothing has been stored yet.` }
      : { title: 'Sent', about: `${file} is stored in ${trial}.` },
    figures(Object.entries(events).map(([type, number]) => ({ name: words(type), value: count(number) }))),
    submissions &&
      note(
        'Submissions: ',
        Object.entries(submissions)
          .map(([fate, number]) => `${count(number)} ${fate}`)
          .join(', '),
      ),
    warnings.map((warning) => caution(warning)),
    effect && [
      changes('In the trial', effect.counts),
      effect.findings.length ? changes('Findings', effect.findings) : null,
      note('Findings that could tell an arm are not previewed: conflicts, changed arms and treated members.'),
    ],
    action,
  );
}
