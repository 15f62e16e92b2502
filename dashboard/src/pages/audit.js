import { moment, words } from '../format.js';
import { keepChoices } from '../address.js';
import { AUDIT_ACTIONS } from '../types.js';
import { Component } from '../lib/preact.js';
import { pages } from '../ui/load.js';
import { grid } from '../ui/parts.js';
import { failed, forbidden, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { AuditEntry, AccessMe, Page } from '../types.js' */

const { button, div, form, input, label, option, p, select } = tags;

/** @param {AuditEntry[]} entries */
function trail(entries) {
  if (!entries.length) {
    return state('Nothing is recorded', p('No entry matches. Check the filters, or clear them to see everything.'));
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

/** @extends {Component<{me: AccessMe, choices: Record<string, string>}, {filters: Record<string, string>}>} */
export class AuditPage extends Component {
  state = { filters: this.props.choices };

  onSubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const fields = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    const filters = Object.fromEntries(
      [...fields].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value),
    );
    keepChoices(filters);
    this.setState({ filters });
  };

  render() {
    const { me } = this.props;
    const { trial = '', actor = '', action = '' } = this.state.filters;
    const path = `audit?limit=100&${new URLSearchParams({ trial: me.trial ?? trial, actor, action })}`;
    /** @type {(title: string, name: string, defaultValue: string) => import('../types.js').Children} */
    const search = (title, name, defaultValue) =>
      label({ class: 'chooser' }, title, input({ name, type: 'search', placeholder: 'All', defaultValue }));
    const allowed = me.permissions.includes('read_audit');
    return [
      pageHead(
        'Audit trail',
        'Who read closed data, took a look, amended a protocol or made a token, and when.',
        allowed &&
          form(
            { class: 'actions', onSubmit: this.onSubmit },
            me.trial === null && search('Trial', 'trial', trial),
            search('Who', 'actor', actor),
            label(
              { class: 'chooser' },
              'Action',
              select(
                { name: 'action' },
                option({ value: '' }, 'All'),
                AUDIT_ACTIONS.map((value) => option({ value, defaultSelected: value === action }, words(value))),
              ),
            ),
            button('Filter'),
          ),
      ),
      !allowed
        ? forbidden(`The role ${me.role} may not read the audit trail.`)
        : pages({
            key: path,
            path,
            repeat: true,
            pause: 5000,
            show: (/** @type {Page<AuditEntry> | undefined} */ page, problem, pager) => [
              staleNotice(page && problem && `This list may be out of date. ${problem.message} Trying again…`),
              page ? trail(page.items) : problem ? failed(problem) : loading(),
              pager,
            ],
          }),
    ];
  }
}
