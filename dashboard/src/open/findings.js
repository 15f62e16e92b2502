import { trialPath } from '../api.js';
import { capital, count } from '../format.js';
import { pages } from '../ui/load.js';
import { card, caution, disclosure, note } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Finding, Page } from '../types.js' */

const { code, li, span, strong, ul } = tags;

/**
 * @param {string} trial
 * @param {Finding} finding
 */
function concerned(trial, finding) {
  return pages({
    path: trialPath(trial, `findings?kind=${encodeURIComponent(finding.kind)}&limit=100`),
    version: finding.count,
    pause: 1000,
    show: (/** @type {Page<{participant_id: string}> | undefined} */ page, problem, pager) => [
      problem && caution(problem.message),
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

/**
 * @param {string} trial
 * @param {Finding[]} findings
 */
export function findingsCard(trial, findings) {
  const present = findings.filter((finding) => finding.count > 0);
  return card(
    { title: 'Findings', about: 'Data that break the design. Open one for the ids concerned.' },
    present.length
      ? ul(
          { class: 'findings' },
          present.map((finding) =>
            li(
              { key: finding.kind },
              disclosure(span(`${capital(finding.meaning)}: `, strong(count(finding.count))), () =>
                concerned(trial, finding),
              ),
            ),
          ),
        )
      : note('None: the data keep to the design.'),
  );
}
