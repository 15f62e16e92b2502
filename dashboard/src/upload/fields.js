import { disclosure } from '../ui/parts.js';
import { tags, valueOf } from '../ui/tags.js';
import { chosen, COLUMNS, isExport, isTable, KIND, namesFor, NOTATION, SOURCE } from './choices.js';

/** @import { Choices, Field } from './choices.js' */

const { div, input, label, option, select, span } = tags;

/** @type {WeakSet<File>} */
const seen = new WeakSet();

/**
 * When a file is chosen again under the same name, Chromium has the new one, but says that the choice was cancelled.
 * @param {string} name
 * @param {(file: File | undefined) => void} choose
 */
export function fileField(name, choose) {
  const onChange = (/** @type {Event} */ event) => {
    const file = /** @type {HTMLInputElement} */ (event.currentTarget).files?.[0];
    if (event.type === 'change' || (file && !seen.has(file))) {
      choose(file);
    }
    if (file) {
      seen.add(file);
    }
  };
  return label({ class: 'field' }, span(name), input({ type: 'file', onChange, oncancel: onChange }));
}

/**
 * @param {Choices} choices
 * @param {string[]} columns the file's header
 * @param {(name: string, value: string) => void} change
 * @param {(file: File | undefined) => void} chooseMapping
 */
export function fields(choices, columns, change, chooseMapping) {
  const field = (/** @type {Field} */ { name, label: title, hint, column, choices: fixed }) => {
    const control = {
      value: chosen(choices, name),
      onInput: (/** @type {Event} */ event) => change(name, valueOf(event)),
    };
    const names = namesFor(name, columns);
    const lost = choices[name] && !names.includes(choices[name]) ? [choices[name]] : [];
    const offered = [
      ...names.map((each) => [each, columns.includes(each) ? each : `${each} (a column a visit)`]),
      ...lost.map((each) => [each, `${each} (not in this file)`]),
    ];
    const listed = column ? [['', column], ...offered] : fixed;
    return label(
      { key: name, class: 'field' },
      span(title),
      listed
        ? select(
            control,
            listed.map(([value, text]) => option({ value }, text)),
          )
        : input({ type: 'text', autocomplete: 'off', spellcheck: false, ...control }),
      hint && span({ class: 'note' }, hint),
    );
  };
  const { kind } = choices;
  return [
    div(
      { class: 'fields' },
      field(KIND),
      kind === 'flat' && COLUMNS.map(field),
      isExport(kind) && fileField('Mapping', chooseMapping),
      kind !== 'events' && SOURCE.map(field),
    ),
    isTable(kind) && disclosure('How values are written', () => div({ class: 'fields' }, NOTATION.map(field))),
  ];
}
