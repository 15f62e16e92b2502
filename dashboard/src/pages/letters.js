import { Problem, request, trialPath } from '../api.js';
import { count, moment } from '../format.js';
import { Component, h } from '../lib/preact.js';
import { trialAddress } from '../address.js';
import { pages } from '../ui/load.js';
import { card, note } from '../ui/parts.js';
import { failed, forbidden, loading, pageHead, state } from '../ui/states.js';
import { tags, valueOf } from '../ui/tags.js';

/** @import { AccessMe, Page, Rejected as Letter } from '../types.js' */

const { a, button, div, label, p, span, strong, textarea } = tags;

/** @extends {Component<{trial: string, letter: Letter}, {text?: string, problem?: string, done?: string, busy?: boolean}>} */
class LetterCard extends Component {
  /** @param {string} body */
  async resend(body) {
    const { trial, letter } = this.props;
    this.setState({ busy: true, problem: undefined });
    try {
      const response = await request(trialPath(trial, `dead-letters/${letter.id}/resend`), { method: 'POST', body });
      const { accepted } = await response.json();
      this.setState({ done: `Resent as ${count(accepted, 'event')}.` });
    } catch (error) {
      this.setState({ busy: false, problem: Problem.of(error).message });
    }
  }

  render() {
    const { letter } = this.props;
    const { text = letter.text ?? '', problem, busy, done = letter.resent ? 'Resent.' : '' } = this.state;
    const onInput = (/** @type {Event} */ event) => this.setState({ text: valueOf(event) });
    const edited = !busy && text.trim() !== '';
    return card(
      { title: `Letter ${letter.id}`, about: `${moment(letter.received_at)} · ${letter.topic}` },
      p(strong('Why it was set aside: '), letter.reason),
      !done && [
        label(
          { class: 'field' },
          span(`The events of letter ${letter.id}, as JSON`),
          textarea({ value: text, rows: 3, spellcheck: false, onInput }),
        ),
        letter.text === null
          ? note('Its value cannot be shown as text. Write the events that it should have held.')
          : null,
        div(
          { class: 'actions' },
          button(
            { type: 'button', class: 'primary', 'aria-disabled': !edited, onClick: () => edited && this.resend(text) },
            'Resend as edited',
          ),
          button(
            { type: 'button', 'aria-disabled': busy, onClick: () => busy || this.resend('') },
            'Read the original again',
          ),
        ),
      ],
      div({ role: 'alert' }, problem && p({ class: 'caution lines' }, problem)),
      div({ role: 'status' }, done ? strong(done) : null),
    );
  }
}

/**
 * A letter may show an arm, so as in the closed view, nothing is asked for before a click.
 * @extends {Component<{me: AccessMe, trial: string}, {unblinded?: boolean}>}
 */
export class LettersPage extends Component {
  render() {
    const { me, trial } = this.props;
    const head = pageHead(
      `Dead letters of ${trial}`,
      'Records that could not be read. To let one go, resend it as [].',
    );
    if (!me.permissions.includes('read_closed')) {
      return [head, forbidden(`A dead letter may show an arm, and the role ${me.role} must stay blind.`)];
    }
    if (!this.state.unblinded) {
      const onClick = () => this.setState({ unblinded: true }, () => document.querySelector('main')?.focus());
      return [
        head,
        state(
          'Dead letters may unblind you',
          p('A letter may show someone’s arm. Your name and the time go into the audit trail.'),
          div(
            { class: 'actions' },
            button({ type: 'button', class: 'primary unblind', onClick }, 'Show the letters'),
            a({ class: 'button', href: trialAddress(trial) }, 'Stay blind'),
          ),
        ),
      ];
    }
    return div(
      { class: 'closed-view' },
      p(
        { class: 'closed-band' },
        span(strong('Closed data.'), ' Letters may show arms. Access is audited.'),
        a({ href: trialAddress(trial) }, 'Leave'),
      ),
      head,
      pages({
        path: trialPath(trial, 'dead-letters?limit=20'),
        show: (/** @type {Page<Letter> | undefined} */ page, problem, pager) => [
          problem
            ? failed(problem)
            : !page
              ? loading()
              : page.items.length
                ? page.items.map((letter) => h(LetterCard, { key: letter.id, trial, letter }))
                : state('No dead letters', p('Every record sent for this trial could be read.')),
          pager,
        ],
      }),
    );
  }
}
