import { capital, count, words } from '../format.js';
import { card, caution, disclosure, figures, grid, note } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { inPageWords } from './choices.js';
import { overruledList } from './overruled.js';

/** @import { Children, EffectChange, UploadSourceChange, UploadUploaded } from '../types.js' */

const { li, ul } = tags;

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

/** @param {UploadSourceChange} source */
function facts({ name, facts: byType, listed }) {
  const types = Object.entries(byType);
  const fates = /** @type {const} */ (['added', 'changed', 'retracted']);
  const lists = fates.map((fate) => {
    const all = types.reduce((sum, [, counts]) => sum + (counts[fate] ?? 0), 0);
    const phrases = listed[fate];
    return (
      phrases.length > 0 &&
      disclosure(`${capital(fate)}: ${count(all, 'fact')}`, () => [
        ul(phrases.map((phrase) => li(phrase))),
        phrases.length < all && note(`These are the first ${count(phrases.length)}.`),
      ])
    );
  });
  return [
    grid(
      'Facts',
      [`In the source ${name}`, ...fates.map(capital)],
      types.map(([type, counts]) => [words(type), ...fates.map((fate) => told(counts[fate]))]),
    ),
    lists,
  ];
}

/** @param {number | null} number null where it could tell an arm */
const told = (number) => (number === null ? 'not shown' : count(number));

/**
 * @param {{title: string, about: string}} head
 * @param {UploadUploaded} uploaded
 * @param {Children} action
 */
export function preview(head, { events, warnings, submissions, effect, source, overruled }, action) {
  return card(
    head,
    figures(Object.entries(events).map(([type, number]) => ({ name: words(type), value: count(number) }))),
    submissions &&
      note(
        'Submissions: ',
        Object.entries(submissions)
          .map(([fate, number]) => `${count(number)} ${fate}`)
          .join(', '),
      ),
    warnings.map((warning) => caution(inPageWords(warning))),
    overruledList(overruled),
    source && facts(source),
    effect && [
      changes('In the trial', effect.counts),
      effect.findings.length ? changes('Findings', effect.findings) : null,
      note('Findings that could tell an arm are not previewed: conflicts, changed arms and treated members.'),
    ],
    action,
  );
}
