import { trialPath } from '../api.js';
import { count, moment } from '../format.js';
import { load } from '../ui/load.js';
import { card, caution, disclosure, grid } from '../ui/parts.js';
import { tags } from '../ui/tags.js';

/** @import { Page, SourceStatus } from '../types.js' */

const { div, li, p, span, strong, ul } = tags;

/** @type {Record<string, string>} */
const APPS = { kobo: 'KoboToolbox', redcap: 'REDCap', odk: 'ODK Central' };

/** @param {SourceStatus} source */
function item(source) {
  const urgent = source.failing || source.faulty > 0;
  const sign = urgent ? '!' : source.last_success ? '✓' : 'i';
  const faults = source.faults.map((fault) => [fault.submission, fault.problem]);
  return li(
    { key: source.name },
    span({ class: urgent ? 'sign urgent' : 'sign', 'aria-hidden': true }, sign),
    div(
      p(
        strong(source.name),
        ' ',
        span({ class: 'note' }, `${APPS[source.app]}, ${count(source.submissions, 'submission')}`),
      ),
      p(source.last_success ? `Last read ${moment(source.last_success)}.` : 'Not read yet.'),
      source.last_error_at &&
        p(
          { class: source.failing ? '' : 'note' },
          `${source.failing ? 'Failed' : 'Last failed'} ${moment(source.last_error_at)}. ${source.last_error}`,
        ),
      source.faulty > 0 &&
        disclosure(`${count(source.faulty, 'submission')} to mend`, () =>
          grid(`Faults of ${source.name}`, ['Submission', 'Problem'], faults, 'words'),
        ),
    ),
  );
}

/**
 * Nothing, for a trial with no live source.
 * @param {string} trial
 */
export function sourcesCard(trial) {
  return load({
    key: 'sources',
    path: trialPath(trial, 'sources'),
    repeat: true,
    pause: 10_000,
    show: (/** @type {Page<SourceStatus> | undefined} */ page, problem) =>
      page?.items.length
        ? card(
            { title: 'Sources', about: 'The field apps that feed this trial.' },
            problem && caution(problem.message),
            ul({ class: 'alerts' }, page.items.map(item)),
          )
        : null,
  });
}
