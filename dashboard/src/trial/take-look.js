import { query } from '../address.js';
import { Problem, request, trialPath } from '../api.js';
import { Component, createRef } from '../lib/preact.js';
import { caution, note } from '../ui/parts.js';
import { tags, valueOf } from '../ui/tags.js';

/** @import { Look } from '../types.js' */

const { button, dialog, div, h2, input, label, p } = tags;

/** @extends {Component<{trial: string, next: string | null}, {last?: boolean, cutoff?: string, busy?: boolean, done?: string, refusal?: string}>} */
export class TakeLook extends Component {
  /** @type {import('../lib/preact.js').RefObject<HTMLDialogElement>} */
  dialog = createRef();

  /** With the focus on Cancel, so that a stray Enter spends nothing. */
  open() {
    this.dialog.current?.showModal();
    this.dialog.current?.querySelector('button')?.focus();
  }

  async take() {
    this.dialog.current?.close();
    this.setState({ busy: true, done: 'Taking the look…' });
    try {
      const { last, cutoff } = this.state;
      const path = trialPath(
        this.props.trial,
        `looks${query({ ...(last && { last: 'true' }), ...(cutoff && { cutoff }) })}`,
      );
      /** @type {Look} */
      const look = await (await request(path, { method: 'POST' })).json();
      this.setState({ busy: false, done: `Look ${look.look} was taken.` });
    } catch (error) {
      const { passing, message } = Problem.of(error);
      const refusal = passing
        ? 'No answer came, so the look may have been taken. Check the table before you try again.'
        : message;
      this.setState({ busy: false, done: '', refusal });
    }
  }

  render() {
    const { next } = this.props;
    const { last = false, cutoff = '', busy, done, refusal } = this.state;
    const over = next === null;
    const ask = () =>
      over || busy || this.setState({ last: false, cutoff: '', done: '', refusal: '' }, () => this.open());
    return [
      div(
        { class: 'actions' },
        button({ type: 'button', class: 'primary', 'aria-disabled': over || busy, onClick: ask }, 'Take a look…'),
        over && note('The last look has spent all the alpha.'),
      ),
      div({ role: 'status' }, done ? p(done) : null, refusal ? caution(refusal) : null),
      dialog(
        { ref: this.dialog, 'aria-labelledby': 'look-title' },
        h2({ id: 'look-title' }, 'Take a look now?'),
        p(cutoff ? `It will read the data up to ${cutoff}, and spend alpha by the information that they have.` : next),
        p(
          'A look spends alpha and cannot be undone. It is recorded under your name, ',
          'and leaves less for every later look. At the planned size, it spends all that is left.',
        ),
        label(
          { class: 'chooser' },
          'Only the data up to',
          input({
            type: 'date',
            value: cutoff,
            onInput: (/** @type {Event} */ event) => this.setState({ cutoff: valueOf(event) }),
          }),
        ),
        label(
          { class: 'tick' },
          input({ type: 'checkbox', checked: last, onChange: () => this.setState({ last: !last }) }),
          'Make it the last look, and spend all the alpha left',
        ),
        div(
          { class: 'actions' },
          button({ type: 'button', onClick: () => this.dialog.current?.close() }, 'Cancel'),
          button({ type: 'button', class: 'primary', onClick: () => this.take() }, 'Spend alpha and take the look'),
        ),
      ),
    ];
  }
}
