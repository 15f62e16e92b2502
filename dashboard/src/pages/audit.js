import { moment, words } from '../format.js';
import { Component } from '../lib/preact.js';
import { pages } from '../ui/load.js';
import { grid } from '../ui/parts.js';
import { failed, forbidden, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { Me, Page } from '../types.js' */

/**
 * @typedef {{time: string, actor: string, role: string, action: string, trial: string | null,
 *   detail: string | null}} Entry
 */

const { button, div, form, input, label, p } = tags;

/** @param {Entry[]} entries */
function trail(entries) {
  if (!entries.length) {
    return state('Nothing is recorded', p('No entry matches. Check the trial’s id, or clear it to see every trial.'));
  }
  return div(
    { class: 'card' },
    grid(
      'Audit trail',
      ['When', 'Who', 'Action', 'Trial', 'Role', 'Detail'],
      entries.map(({ time, actor, role, action, trial, detail }) => [
        moment(time),
        actor,
        words(action),
        trial,
        role,
        detail,
      ]),
      'words',
    ),
  );
}

/** @extends {Component<{me: Me}, {trial?: string}>} */
export class AuditPage extends Component {
  onSubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const fields = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    this.setState({ trial: String(fields.get('trial')).trim() });
  };

  render() {
    const { me } = this.props;
    const trial = me.trial ?? this.state.trial ?? '';
    const allowed = me.permissions.includes('read_audit');
    return [
      pageHead(
        'Audit trail',
        'Who read closed data, took a look, amended a protocol or made a token, and when.',
        allowed &&
          me.trial === null &&
          form(
            { class: 'actions', onSubmit: this.onSubmit },
            label({ class: 'chooser' }, 'Trial', input({ name: 'trial', type: 'search', placeholder: 'All trials' })),
            button('Filter'),
          ),
      ),
      !allowed
        ? forbidden(`The role ${me.role} may not read the audit trail.`)
        : pages({
            key: trial,
            path: `audit?limit=100${trial && `&trial=${encodeURIComponent(trial)}`}`,
            repeat: true,
            pause: 5000,
            show: (/** @type {Page<Entry> | undefined} */ page, problem, pager) => [
              staleNotice(page && problem && `This list may be out of date. ${problem.message} Trying again…`),
              page ? trail(page.items) : problem ? failed(problem) : loading(),
              pager,
            ],
          }),
    ];
  }
}
