// A small form that sends one request, and shows what came of it.
import { Problem } from '../api.js';
import { Component, createRef, h } from '../lib/preact.js';
import { caution } from './parts.js';
import { tags } from './tags.js';

/** @import { Children } from '../types.js' */

const { button, dialog, div, form, h2, input, label, option, select, span } = tags;

/**
 * @typedef {object} Field
 * @property {string} name
 * @property {string} label
 * @property {'text' | 'date' | 'checkbox'} [type]
 * @property {string[]} [choices] one of which must be chosen, if it is required
 * @property {string} [hint]
 * @property {string} [value] what it starts with
 * @property {boolean} [required]
 */

/** @typedef {Record<string, string | true>} Values without the fields that were left empty */

/**
 * @typedef {object} Spec
 * @property {Field[]} fields
 * @property {string} action the words on its button
 * @property {(values: Values) => Promise<Children>} send gives what to show
 * @property {(values: Values) => {title: string, text: Children, action: string}} [confirm] for what cannot be undone
 * @property {string} [unsure] what to say when no answer came
 */

/** @param {Field} field */
function control({ name, label: title, type = 'text', choices, hint, value, required }) {
  if (type === 'checkbox') {
    return label({ key: name, class: 'tick' }, input({ type, name }), title);
  }
  return label(
    { key: name, class: 'field' },
    span(title),
    choices
      ? select(
          { name, required },
          option({ value: '' }, 'Choose…'),
          choices.map((choice) => option({ value: choice }, choice)),
        )
      : input({ type, name, required, defaultValue: value, autocomplete: 'off', spellcheck: false }),
    hint && span({ class: 'note' }, hint),
  );
}

/** @extends {Component<Spec, {values?: Values, busy?: boolean, result?: Children, refusal?: string}>} */
class Form extends Component {
  /** @type {import('../lib/preact.js').RefObject<HTMLDialogElement>} */
  dialog = createRef();

  /** A question opens with the focus on Cancel, so that a stray Enter does nothing. */
  onSubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    if (this.state.busy) {
      return;
    }
    const data = new FormData(/** @type {HTMLFormElement} */ (event.currentTarget));
    /** @type {Values} */
    const values = {};
    for (const { name, type } of this.props.fields) {
      const text = String(data.get(name) ?? '').trim();
      if (text) values[name] = type === 'checkbox' || text;
    }
    this.setState({ values, result: null, refusal: '' }, () => {
      if (this.props.confirm) {
        this.dialog.current?.showModal();
        this.dialog.current?.querySelector('button')?.focus();
      } else {
        this.send(values);
      }
    });
  };

  /** What is shown is about the values that were sent, so it goes when they change. */
  onInput = () => this.setState({ result: null, refusal: '' });

  /** @param {Values} values */
  async send(values) {
    this.dialog.current?.close();
    this.setState({ busy: true });
    try {
      this.setState({ result: await this.props.send(values), busy: false });
    } catch (error) {
      const { passing, message } = Problem.of(error);
      this.setState({ refusal: passing ? `${message} ${this.props.unsure ?? ''}` : message, busy: false });
    }
  }

  render() {
    const { fields, action, confirm } = this.props;
    const { values, busy, result, refusal } = this.state;
    const question = values && confirm?.(values);
    const ticks = fields.filter(({ type }) => type === 'checkbox');
    return [
      form(
        { class: 'stack', onSubmit: this.onSubmit, onInput: this.onInput },
        div({ class: 'fields' }, fields.filter((field) => !ticks.includes(field)).map(control)),
        ticks.map(control),
        div({ class: 'actions' }, button({ class: 'primary', 'aria-disabled': busy }, busy ? 'Working…' : action)),
      ),
      div({ role: 'status', class: 'stack' }, result, refusal ? caution(refusal) : null),
      question &&
        dialog(
          { ref: this.dialog, 'aria-label': question.title },
          h2(question.title),
          question.text,
          div(
            { class: 'actions' },
            button({ type: 'button', onClick: () => this.dialog.current?.close() }, 'Cancel'),
            button({ type: 'button', class: 'primary', onClick: () => this.send(values) }, question.action),
          ),
        ),
    ];
  }
}

/** @param {Spec & {key?: string}} spec */
export const simpleForm = (spec) => h(Form, spec);
