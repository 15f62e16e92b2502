import { keepChoices, trialAddress } from '../address.js';
import { Problem, request, trialPath } from '../api.js';
import { loadList } from '../document/list.js';
import { Component } from '../lib/preact.js';
import { editor } from '../protocol/editor.js';
import { simpleForm } from '../ui/form.js';
import { card, caution, note } from '../ui/parts.js';
import { forbidden, pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

/** @import { AccessMe, IntakeProtocolPreview } from '../types.js' */

const { a, button, div, li, p, ul } = tags;

const TEMPLATE = `design:
  planned_egonetworks: 400
  # site: site
  # visits: [{name: 6m, day: 182, window: [-14, 30]}]
  # randomization: {strata: [site], blocks: [4, 6], min_members: 1}
analyses:
  - name: primary
    outcome: risk
    better: lower
`;

/**
 * @typedef {object} State
 * @property {string} [trial] whose protocol is open
 * @property {number | null} [version] that was opened, or null for a new trial
 * @property {string} text
 * @property {IntakeProtocolPreview} [preview] of this very text
 * @property {Problem} [problem]
 * @property {string} [done]
 * @property {boolean} [busy]
 */

/** @param {string} trial */
const address = (trial) => `trials/${encodeURIComponent(trial)}`;

/** @param {Response} response */
const versionOf = (response) => Number(response.headers.get('Spillway-Protocol-Version'));

/**
 * Only what was last previewed can be sent: any change takes the preview away.
 * @extends {Component<{me: AccessMe, choices: Record<string, string>}, State>}
 */
export class ProtocolPage extends Component {
  /** @type {State} */
  state = { text: '' };

  /** @param {string} trial */
  async open(trial) {
    const response = await request(`${address(trial)}?format=yaml`).catch((error) => {
      if (Problem.of(error).status !== 404) throw error;
    });
    const text = response ? await response.text() : TEMPLATE;
    keepChoices({ trial });
    this.setState({
      trial,
      text,
      version: response ? versionOf(response) : null,
      preview: undefined,
      problem: undefined,
      done: '',
    });
    return null;
  }

  /** @param {() => Promise<Partial<State>>} work */
  async attempt(work) {
    const { text, busy } = this.state;
    if (!busy) {
      this.setState({ busy: true, problem: undefined, done: '' });
      const next = await work().catch((error) => ({ problem: Problem.of(error), preview: undefined }));
      this.setState({ busy: false, ...(text === this.state.text || 'done' in next ? next : {}) });
    }
  }

  /** @returns {Promise<IntakeProtocolPreview>} */
  async check() {
    const { trial = '', text } = this.state;
    return (await request(trialPath(trial, 'protocol-preview'), { method: 'POST', body: text })).json();
  }

  preview = () => this.attempt(async () => ({ preview: await this.check() }));

  /** If someone else has amended it since the preview, the new differences are shown and nothing is sent. */
  send = () =>
    this.attempt(async () => {
      const { trial = '', text, preview } = this.state;
      const now = await this.check();
      if (now.version !== preview?.version) {
        return { preview: now };
      }
      const version = versionOf(await request(address(trial), { method: 'PUT', body: text }));
      return { version, preview: undefined, done: `Version ${version} is in force.` };
    });

  /** @param {IntakeProtocolPreview} preview */
  changes({ version, changes, warnings }) {
    const creates = version === null;
    return [
      version !== this.state.version &&
        caution(`Someone has sent version ${version} since you opened this. The changes below would undo theirs.`),
      p(
        creates
          ? `This will create the trial ${this.state.trial}.`
          : changes.length
            ? `This changes version ${version}:`
            : 'This changes nothing.',
      ),
      changes.length > 0 &&
        ul(
          { class: 'changes' },
          changes.map((change) => li(change)),
        ),
      warnings.map((warning) => caution(`Note: ${warning}`)),
      (creates || changes.length > 0) &&
        div(
          { class: 'actions' },
          button(
            { type: 'button', class: 'primary', 'aria-disabled': this.state.busy, onClick: this.send },
            creates ? 'Create the trial' : 'Amend the protocol',
          ),
        ),
    ];
  }

  /** @param {string} trial */
  editing(trial) {
    const { version, text, preview, problem, done, busy } = this.state;
    const placed = problem?.errors.filter(({ line }) => line) ?? [];
    return [
      card(
        { title: version ? `${trial}, version ${version}` : `${trial}, a new trial`, wide: true },
        editor(text, placed, (typed) =>
          this.setState({ text: typed, preview: undefined, problem: undefined, done: '' }),
        ),
        div(
          { class: 'actions' },
          button({ type: 'button', 'aria-disabled': busy, onClick: this.preview }, 'Check and preview'),
        ),
        div(
          { role: 'status', class: 'stack' },
          problem &&
            caution(
              placed.length
                ? `It was not accepted. ${placed.map(({ line, detail }) => `Line ${line}: ${detail}`).join(' ')}`
                : problem.message,
            ),
          preview && this.changes(preview),
          done &&
            p(
              done,
              ' ',
              this.props.me.permissions.includes('read_open') && a({ href: trialAddress(trial) }, 'Open the trial'),
            ),
        ),
        note('Every amendment is listed in both reports, with your name and what it changed.'),
      ),
      version
        ? card({ title: 'Amendments', wide: true }, loadList(trialPath(trial, 'amendments?fresh=true'), version))
        : null,
    ];
  }

  render() {
    const { me, choices } = this.props;
    const { trial } = this.state;
    return [
      pageHead('Protocol', 'Create a trial, or amend its protocol.'),
      !me.permissions.includes('amend_protocol')
        ? forbidden(`The role ${me.role} may not set a protocol.`)
        : [
            card(
              { title: 'Which trial', wide: true },
              simpleForm({
                fields: [
                  {
                    name: 'trial',
                    label: 'Trial',
                    required: true,
                    value: me.trial ?? choices.trial,
                    hint: 'An id that is not in use starts a new trial',
                  },
                ],
                action: 'Open its protocol',
                send: (values) => this.open(String(values.trial)),
              }),
            ),
            trial && this.editing(trial),
          ],
    ];
  }
}
