import { count, day, moment, percent, sentence } from '../format.js';
import { trialAddress } from '../session.js';
import { standingAlerts } from '../ui/alerts.js';
import { pages } from '../ui/load.js';
import { meter, note, waiting } from '../ui/parts.js';
import { command, failed, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Alert, AsOf, Counts, Maybe, Page } from '../types.js' */

/**
 * @typedef {{trial: string, status: string, as_of: AsOf, counts: Counts, egonetworks: number, planned: Maybe,
 *   projected_date: string | null, alerts: Alert[]}} Overview
 */

const { a, div, h2, li, p, strong, ul } = tags;

/** @param {Overview} trial */
function entry({ trial, status, as_of, counts, egonetworks, planned, projected_date, alerts }) {
  const finish =
    planned !== null && counts.indexes >= planned ? 'Enrolment was complete on' : 'Enrolment should end on';
  return li(
    { key: trial, class: 'card trial' },
    div(
      h2(a({ href: trialAddress(trial) }, trial)),
      p(
        { class: 'about' },
        planned === null
          ? `${count(counts.participants, 'participant')}.`
          : `${count(counts.indexes, 'index')} and ${count(counts.members, 'member')}.`,
        projected_date ? ` ${finish} ${day(projected_date)}.` : null,
      ),
      planned === null
        ? status !== 'ok' && waiting(sentence(status))
        : [
            meter(egonetworks / planned, `Progress of ${trial}`),
            p(
              strong(percent(egonetworks / planned)),
              ` · ${count(egonetworks)} of ${count(planned, 'planned egonetwork')} with an outcome`,
            ),
          ],
      as_of.time ? note(`Last data: ${moment(as_of.time)}`) : null,
    ),
    div(standingAlerts(alerts)),
  );
}

export function trialsPage() {
  return pages({
    path: 'overview?limit=50',
    repeat: true,
    pause: 3000,
    show: (/** @type {Page<Overview> | undefined} */ page, problem, pager) => [
      pageHead('Trials', 'Progress and open alerts. No results by arm are shown here.'),
      staleNotice(page && problem && `These figures may be out of date. ${problem.message} Trying again…`),
      !page
        ? problem
          ? failed(problem)
          : loading()
        : page.items.length
          ? ul({ class: 'stack' }, page.items.map(entry))
          : state(
              'No trials yet',
              p('Send a trial’s files to this server, and it will appear here.'),
              command('./spillway send FOLDER --trial ID'),
              p('To watch a simulated one instead:'),
              command('./spillway demo'),
            ),
      pager,
    ],
  });
}
