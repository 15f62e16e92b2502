import { trialPath } from '../api.js';
import { pages } from '../ui/load.js';
import { caution, disclosure, note } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { MonitorConcerned, Page, TrialDocument } from '../types.js' */

const { code, li, ul } = tags;

/** To name these people is to tell their arm. */
const CLOSED = 'member_treated';
const NOT_OF_PEOPLE = 'too_many_subgroups';

/**
 * The kind of each finding.
 * @param {TrialDocument} live
 */
export const findingsOf = ({ content }) =>
  content.sections
    .flatMap(({ blocks }) => blocks)
    .flatMap((block) => (block.type === 'table' && block.name === 'findings' ? block.rows : []))
    .map(({ cells }) => cells[0]);

/**
 * A correction can change who is named and leave the count as it was, so each new data cut asks again.
 * @param {TrialDocument} live
 * @param {string} kind
 */
function concerned({ trial, as_of }, kind) {
  return pages({
    path: trialPath(trial, `findings?kind=${encodeURIComponent(kind)}&limit=100`),
    version: as_of.offset,
    pause: kind === CLOSED ? 10_000 : 1000,
    show: (/** @type {Page<MonitorConcerned> | undefined} */ page, problem, pager) => [
      problem && caution(`This list may be out of date. ${problem.message}`),
      page
        ? ul(
            { class: 'ids' },
            page.items.map((each) => li(code(each.participant_id))),
          )
        : !problem && loading(),
      pager,
    ],
  });
}

/** @param {TrialDocument} live */
export function findingIds(live) {
  const kinds = findingsOf(live).filter(({ value }) => value !== NOT_OF_PEOPLE);
  return (
    kinds.length > 0 &&
    ul(
      { class: 'findings' },
      kinds.map(({ shown, value }) =>
        li(
          { key: value },
          value === CLOSED && live.view === 'open'
            ? note(`${shown}: the ids would tell an arm, so only the closed view lists them.`)
            : disclosure(`${shown}: the ids concerned`, () => concerned(live, String(value))),
        ),
      ),
    )
  );
}
