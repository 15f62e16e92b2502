import { query, trialAddress } from '../address.js';
import { tags } from '../ui/tags.js';

/** @import { AccessMe } from '../types.js' */

const TABS = [
  { name: '', label: 'Open view', needs: 'read_open' },
  { name: 'closed', label: 'Closed view', needs: 'read_closed' },
  { name: 'visits', label: 'Visits', needs: 'read_open' },
  { name: 'participant', label: 'Participant', needs: 'read_open' },
  { name: 'meetings', label: 'Meetings', needs: 'read_open' },
  { name: 'letters', label: 'Dead letters', needs: 'read_closed' },
];

/**
 * The pages of one trial.
 * @param {AccessMe} me
 * @param {string} trial
 * @param {string} at the name of the current one
 * @param {Record<string, string>} [choices] that the two views share
 */
export const trialTabs = (me, trial, at, choices = {}) =>
  tags.nav(
    { class: 'views', 'aria-label': 'Views' },
    TABS.filter(({ needs }) => me.permissions.includes(needs)).map(({ name, label }) =>
      tags.a(
        {
          href: trialAddress(trial) + (name && `/${name}`) + query(['', 'closed'].includes(name) ? choices : {}),
          'aria-current': name === at ? 'page' : null,
        },
        label,
      ),
    ),
  );
