import { get, post, request, trialPath } from '../api.js';
import { drawList, loadList } from '../document/list.js';
import { moment } from '../format.js';
import { Component } from '../lib/preact.js';
import { trialTabs } from '../trial/tabs.js';
import { simpleForm } from '../ui/form.js';
import { load } from '../ui/load.js';
import { card, caution, grid, note } from '../ui/parts.js';
import { saveButton } from '../ui/save-button.js';
import { failed, loading, pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { AccessMe, Children, Meeting, Page, TrialStatus } from '../types.js' */
/** @import { Field, Values } from '../ui/form.js' */

const { div, p } = tags;

/** @type {Field} */
const CUTOFF = { name: 'cutoff', label: 'Only the data up to', type: 'date', hint: 'Empty for all the data' };

/** @type {Field} */
const REASON = { name: 'reason', label: 'Reason', required: true };

/** @param {Values} values */
const data = ({ cutoff }) => (cutoff ? `the data up to ${cutoff}` : 'all the data so far');

/** @param {Meeting} meeting */
const stored = ({ name, data_hash }) =>
  p({ class: 'hash' }, `The meeting ${name} is stored. The SHA-256 of its data is ${data_hash}.`);

/**
 * Nothing by arm is fetched until a button that says so is pressed.
 * @extends {Component<{me: AccessMe, trial: string}, {changes: number, sealed?: Children}>}
 */
export class MeetingsPage extends Component {
  /** @type {{changes: number, sealed?: Children}} */
  state = { changes: 0 };

  /** @param {string} rest */
  path = (rest) => trialPath(this.props.trial, rest);

  /**
   * @template T
   * @param {Promise<T>} sent
   */
  changing = (sent) => sent.finally(() => this.setState(({ changes }) => ({ changes: changes + 1 })));

  /** @param {Meeting[]} meetings */
  table(meetings) {
    const views = this.props.me.permissions.includes('read_closed') ? ['open', 'closed'] : ['open'];
    const rows = meetings.map(({ name, time, cutoff, look, decisions }) => [
      name,
      moment(time),
      cutoff ?? 'None',
      look ?? 'None',
      decisions.at(-1)?.decision ?? 'Not recorded',
      div(
        { class: 'actions' },
        views.map((view) =>
          saveButton(
            view === 'open' ? 'Open report' : 'Closed report (unblinds)',
            this.path(`meetings/${name}/report?view=${view}`),
          ),
        ),
      ),
    ]);
    return rows.length
      ? grid('Meetings', ['Meeting', 'Held', 'Cutoff', 'Look', 'Decision', 'Reports, as issued'], rows, 'words')
      : note('There has been none.');
  }

  hold() {
    return simpleForm({
      fields: [
        { name: 'name', label: 'Name of the meeting', required: true, hint: 'Such as dsmb-2' },
        CUTOFF,
        { name: 'look', label: 'Take a formal look on the same data', type: 'checkbox' },
      ],
      action: 'Hold the meeting…',
      confirm: (values) => ({
        title: `Hold the meeting ${values.name}?`,
        text: p(
          `Both reports on ${data(values)} are stored, and never change.`,
          values.look && ' The look spends alpha, and cannot be undone.',
        ),
        action: 'Store the meeting',
      }),
      send: async (values) => stored(await this.changing(post(this.path('meetings'), values))),
      unsure: 'Check the list before you try again.',
    });
  }

  /** @param {Meeting[]} meetings */
  decide(meetings) {
    return simpleForm({
      fields: [
        { name: 'meeting', label: 'Meeting', choices: meetings.map(({ name }) => name), required: true },
        {
          name: 'decision',
          label: 'Decision',
          choices: ['continue', 'modify', 'pause', 'stop'],
          required: true,
          hint: 'The open view shows it',
        },
        { name: 'note', label: 'Note', hint: 'Only the closed view shows it' },
      ],
      action: 'Record the decision',
      send: async ({ meeting, ...decision }) => {
        await this.changing(post(this.path(`meetings/${meeting}/decision`), decision));
        return p('The decision is recorded.');
      },
    });
  }

  closeSubgroup() {
    return simpleForm({
      fields: [
        { name: 'subgroup', label: 'Subgroup', required: true },
        { name: 'analysis', label: 'Analysis', hint: 'Empty for the first that has subgroups' },
        REASON,
        { name: 'reopen', label: 'Reopen it', type: 'checkbox' },
      ],
      action: 'Change enrolment…',
      confirm: ({ subgroup, reopen }) => ({
        title: `${reopen ? 'Reopen' : 'Close'} the subgroup ${subgroup}?`,
        text: p('Staff will notice whose randomization is refused, and may guess why.'),
        action: reopen ? 'Reopen the subgroup' : 'Close the subgroup',
      }),
      send: async (values) => {
        const { headers } = await request(this.path('subgroup-closures'), {
          method: 'POST',
          body: JSON.stringify(values),
        });
        return [
          p(`It is now ${values.reopen ? 'open' : 'closed'} to enrolment.`),
          headers.has('Spillway-Warning') && caution(headers.get('Spillway-Warning')),
        ];
      },
    });
  }

  lock() {
    return simpleForm({
      key: 'lock',
      fields: [
        REASON,
        CUTOFF,
        { name: 'look', label: 'Take the last look, unless it has been taken', type: 'checkbox' },
      ],
      action: 'Lock the trial…',
      confirm: (values) => ({
        title: 'Lock the trial?',
        text: p(
          `The final reports on ${data(values)} are stored. Amendments and randomizations are then refused, and later events are kept but not applied.`,
        ),
        action: 'Lock and store the final reports',
      }),
      send: async (values) => {
        this.setState({ sealed: stored(await this.changing(post(this.path('lock'), values))) });
        return null;
      },
      unsure: 'It is safe to try again.',
    });
  }

  unlock() {
    return simpleForm({
      key: 'unlock',
      fields: [REASON],
      action: 'Unlock the trial…',
      confirm: () => ({
        title: 'Unlock the trial?',
        text: p('The events that came meanwhile are applied. Every later report says that it was unlocked, and why.'),
        action: 'Unlock',
      }),
      send: async (values) => {
        await this.changing(post(this.path('unlock'), values));
        this.setState({ sealed: null });
        return null;
      },
    });
  }

  verify() {
    return simpleForm({
      fields: [],
      action: 'Verify and show the arms',
      send: async () => [
        drawList(await get(this.path('randomizations?format=document'))),
        div({ class: 'actions' }, saveButton('Download as CSV', this.path('randomizations?format=csv'))),
      ],
    });
  }

  /**
   * @param {Meeting[]} meetings
   * @param {TrialStatus} status
   */
  cards(meetings, { locked, steps }) {
    const finished =
      locked && meetings.some((meeting) => meeting.locked && meeting.offset >= (steps.at(-1)?.offset ?? 0));
    const runs = this.props.me.permissions.includes('run_meetings');
    return div(
      { class: 'cards' },
      card({ title: 'Meetings', wide: true }, this.table(meetings)),
      runs && card({ title: 'Hold a meeting' }, this.hold()),
      runs && card({ title: 'The board’s decision' }, this.decide(meetings)),
      card(
        { title: 'The lock', wide: true },
        loadList(this.path('lock?view=open'), this.state.changes),
        this.state.sealed,
        runs && !finished && this.lock(),
        runs && locked && this.unlock(),
      ),
      runs && card({ title: 'Close a subgroup to enrolment', wide: true }, this.closeSubgroup()),
      runs &&
        card(
          { title: 'The randomization list', about: 'It shows each index’s arm, and is audited.', wide: true },
          this.verify(),
        ),
    );
  }

  render() {
    const { me, trial } = this.props;
    const version = this.state.changes;
    return [
      pageHead(trial, 'The board’s meetings, and the lock.', trialTabs(me, trial, 'meetings')),
      load({
        path: this.path('meetings'),
        version,
        show: (/** @type {Page<Meeting> | undefined} */ meetings, problem) =>
          load({
            path: this.path('lock'),
            version,
            show: (/** @type {TrialStatus | undefined} */ status) =>
              meetings && status ? this.cards(meetings.items, status) : problem ? failed(problem) : loading(),
          }),
      }),
    ];
  }
}
