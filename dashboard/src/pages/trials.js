import { count, moment } from '../format.js';
import { trialAddress } from '../address.js';

import { pages } from '../ui/load.js';
import { caution, meter, note } from '../ui/parts.js';
import { command, failed, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Page, WatchOverview } from '../types.js' */

const { a, div, h2, li, p, ul } = tags;

const FIRST = 3;

/** @param {WatchOverview} trial */
function entry({ trial, title, progress, as_of, egonetworks, planned, attention }) {
  return li(
    { key: trial, class: 'card trial' },
    div(
      h2(a({ href: trialAddress(trial) }, title ?? trial)),
      p({ class: 'about' }, progress),
      planned !== null && meter(egonetworks / planned, `Progress of ${trial}`),
      as_of.time ? note(`Last data: ${moment(as_of.time)}`) : null,
    ),
    div(
      attention.length
        ? attention.slice(0, FIRST).map((message) => caution(message))
        : note('No alert asks for attention.'),
      attention.length > FIRST && note(`And ${count(attention.length - FIRST)} more.`),
    ),
  );
}

export function trialsPage() {
  return pages({
    path: 'overview?limit=50',
    repeat: true,
    pause: 3000,
    show: (/** @type {Page<WatchOverview> | undefined} */ page, problem, pager) => [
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
