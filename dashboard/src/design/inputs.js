import { tags, valueOf } from '../ui/tags.js';

/** @import { Inputs } from './options.js' */

const { form, input, label, option, select, span } = tags;

/** @type {{name: string, label: string, hint?: string, slider?: number[], choices?: string[]}[]} */
const FIELDS = [
  { name: 'effects', label: 'Spillover in each subgroup', hint: 'With commas between them' },
  { name: 'shares', label: 'Shares of the subgroups', hint: 'Equal if left empty' },
  { name: 'sizes', label: 'Members an index names', hint: 'One number, or several equally likely' },
  { name: 'better', label: 'Better is', choices: ['higher', 'lower'] },
  { name: 'sd', label: 'SD of the outcome' },
  { name: 'egonetworks', label: 'Egonetworks' },
  { name: 'alpha', label: 'Alpha, two-sided' },
  { name: 'icc', label: 'Correlation in an egonetwork', slider: [0, 0.95] },
  { name: 'loss', label: 'Loss to follow-up', slider: [0, 0.8] },
  { name: 'allocation', label: 'Share of indexes treated', slider: [0.05, 0.95] },
  { name: 'power', label: 'Target power', slider: [0.5, 0.99] },
];

/**
 * @param {Inputs} inputs
 * @param {(name: string, value: string) => void} change
 */
export function inputsForm(inputs, change) {
  const onSubmit = (/** @type {Event} */ event) => event.preventDefault();
  return form(
    { class: 'card inputs', 'aria-label': 'Assumptions', onSubmit },
    FIELDS.map((field) => {
      const { name, hint, slider, choices } = field;
      const control = { value: inputs[name], onInput: (/** @type {Event} */ event) => change(name, valueOf(event)) };
      return label(
        { class: hint || slider ? 'field whole' : 'field' },
        span(field.label, slider && span({ class: 'reading', 'aria-hidden': true }, inputs[name])),
        choices
          ? select(
              control,
              choices.map((choice) => option(choice)),
            )
          : input(
              slider
                ? { type: 'range', min: slider[0], max: slider[1], step: 0.01, ...control }
                : { type: 'text', autocomplete: 'off', spellcheck: false, ...control },
            ),
        hint && span({ class: 'note' }, hint),
      );
    }),
  );
}
