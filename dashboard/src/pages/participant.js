import { get, trialPath } from '../api.js';
import { drawList } from '../document/list.js';
import { trialTabs } from '../trial/tabs.js';
import { simpleForm } from '../ui/form.js';
import { card } from '../ui/parts.js';
import { pageHead } from '../ui/states.js';

/** @import { AccessMe } from '../types.js' */
/** @import { Field } from '../ui/form.js' */

/** @type {Field} */
const UNBLIND = { name: 'closed', label: 'Show their arm. This unblinds you, and is audited', type: 'checkbox' };

/**
 * The id stays out of the address, and so out of the browser's history.
 * @param {AccessMe} me
 * @param {string} trial
 */
export const participantPage = (me, trial) => [
  pageHead(trial, 'All that has been said of one person, with its corrections.', trialTabs(me, trial, 'participant')),
  card(
    { title: 'A participant’s history', wide: true },
    simpleForm({
      fields: [
        { name: 'participant', label: 'Participant id', required: true },
        ...(me.permissions.includes('read_closed') ? [UNBLIND] : []),
      ],
      action: 'Show the history',
      send: async ({ participant, closed }) => {
        const query = new URLSearchParams({
          participant: String(participant),
          view: closed ? 'closed' : 'open',
          fresh: 'true',
          format: 'document',
        });
        return drawList(await get(trialPath(trial, `statements?${query}`)));
      },
    }),
  ),
];
