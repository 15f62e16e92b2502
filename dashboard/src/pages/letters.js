import { Problem, request, trialPath } from '../api.js';
import { count, moment } from '../format.js';
import { Component, h } from '../lib/preact.js';
import { trialAddress } from '../address.js';
import { pages } from '../ui/load.js';
import { card, chooser, note } from '../ui/parts.js';
import { failed, forbidden, loading, pageHead, state } from '../ui/states.js';
import { tags, valueOf } from '../ui/tags.js';
import { overruledList } from '../upload/overruled.js';

/** @import { AccessMe, Children, Overruled, Page, Rejected as Letter } from '../types.js' */

const { a, button, div, h2, label, p, span, strong, textarea } = tags;

/**
 * @extends {Component<{trial: string, letter: Letter},
 *   {text?: string, problem?: string, done?: string, busy?: boolean, discarding?: boolean, overruled?: Overruled[]}>}
 */
class LetterCard extends Component {
  /** @param {string} body */
  async resend(body) {
    const { trial, letter } = this.props;
    this.setState({ busy: true, problem: undefined });
    try {
      const response = await request(trialPath(trial, `dead-letters/${letter.id}/resend`), { method: 'POST', body });
      const { accepted, overruled } = await response.json();
      const stands = overruled?.length ? ', but a later statement stands' : '';
      const unknown = overruled ? '' : ' Whether a later statement overrules it could not be checked.';
      this.setState({
        overruled,
        done: accepted ? `Resent as ${count(accepted, 'event')}${stands}.${unknown}` : 'Discarded.',
      });
    } catch (error) {
      this.setState({ busy: false, problem: Problem.of(error).message });
    }
  }

  render() {
    const { letter } = this.props;
    const { text = letter.text ?? '', problem, busy, discarding, overruled } = this.state;
    const { done = letter.resent ? 'Resent or discarded.' : '' } = this.state;
    const discard = () => (discarding ? busy || this.resend('[]') : this.setState({ discarding: true }));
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
          button(
            { type: 'button', 'aria-disabled': busy, onClick: discard },
            discarding ? 'Yes, discard it for good' : 'Discard…',
          ),
        ),
      ],
      div({ role: 'alert' }, problem && p({ class: 'caution lines' }, problem)),
      div({ role: 'status' }, done ? strong(done) : null, overruledList(overruled)),
    );
  }
}

/**
 * A letter may show an arm, so as in the closed view, nothing is asked for before a click.
 * @extends {Component<{me: AccessMe, trial: string}, {unblinded?: boolean, all?: boolean}>}
 */
export class LettersPage extends Component {
  render() {
    const { me, trial } = this.props;
    const { all = false } = this.state;
    const head = pageHead(
      `Dead letters of ${trial}`,
      'Records that could not be read. Mend and resend each, or discard it.',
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
      chooser('Show', ['Open letters', 'All letters'], Number(all), (index) => this.setState({ all: index > 0 })),
      letters(
        trial,
        trialPath(trial, `dead-letters?limit=20&open=${!all}`),
        [],
        state(
          all ? 'No dead letters' : 'No open letters',
          p('No record that names this trial is waiting to be mended.'),
        ),
      ),
      me.trial === null
        ? letters(
            trial,
            `dead-letters?limit=20&unclaimed=true&open=${!all}`,
            [
              h2('Letters that name no trial'),
              note(`Their key is missing, or is not a trial’s id. One that you resend here goes to ${trial}.`),
            ],
            null,
          )
        : note('Letters that name no trial are shown only to a token that reaches all trials.'),
    );
  }
}

/**
 * @param {string} trial
 * @param {string} path
 * @param {Children} heading
 * @param {Children} none
 */
function letters(trial, path, heading, none) {
  return pages({
    key: path,
    path,
    show: (/** @type {Page<Letter> | undefined} */ page, problem, pager) => [
      problem
        ? failed(problem)
        : !page
          ? loading()
          : page.items.length
            ? [heading, page.items.map((letter) => h(LetterCard, { key: letter.id, trial, letter }))]
            : none,
      pager,
    ],
  });
}
