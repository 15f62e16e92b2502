import { disclosure } from '../ui/parts.js';
import { tags, valueOf } from '../ui/tags.js';

/** @typedef {Record<string, string>} Choices the options of an upload by name, with the kind of file and the trial */
/** @typedef {{name: string, label: string, hint?: string, column?: string, choices?: string[][]}} Field */

const { div, input, label, option, select, span } = tags;

const TABLES = ['enrollments', 'nominations', 'assignments', 'outcomes'];
const APPS = [
  ['network-canvas', 'Network Canvas'],
  ['redcap', 'REDCap'],
  ['kobo', 'KoboToolbox'],
  ['odk', 'ODK Central'],
  ['egor', 'egor'],
  ['egoweb', 'EgoWeb'],
];

/** @type {Field} */
const KIND = {
  name: 'kind',
  label: 'The file is',
  choices: [
    ['flat', 'A table with one row a member'],
    ...TABLES.map((table) => [table, `A table of ${table}`]),
    ['events', 'Events as JSON'],
    ...APPS.map(([format, app]) => [format, `An export from ${app}`]),
  ],
};

/** @type {Field[]} */
const COLUMNS = [
  { name: 'ego', label: 'The index’s id', column: 'Choose a column' },
  { name: 'alter', label: 'The member’s id', column: 'None: each row is another member' },
  { name: 'arm', label: 'The index’s arm', column: 'Choose a column' },
  { name: 'outcome', label: 'The member’s outcome', column: 'Choose a column' },
  { name: 'ego_outcome', label: 'The index’s own outcome', column: 'None' },
  { name: 'subgroup', label: 'Subgroup columns', hint: 'With commas between them' },
  { name: 'visit', label: 'Visit', hint: 'As the protocol names it' },
  {
    name: 'alter_scope',
    label: 'Scope of a member’s id',
    choices: [
      ['', 'Not stated'],
      ['trial', 'One person across the trial'],
      ['ego', 'One person under their index only'],
    ],
  },
];

/** @type {Field[]} */
const NOTATION = [
  { name: 'sheet', label: 'Sheet of a workbook', hint: 'By name or number' },
  { name: 'treated', label: 'The arm that means treated', hint: 'Where arms are 1/2 or A/B' },
  { name: 'missing', label: 'Codes for a missing value', hint: 'Such as -99,999' },
  {
    name: 'decimal',
    label: 'Decimal mark',
    choices: [
      ['', 'Tell from the numbers'],
      ['point', 'Point'],
      ['comma', 'Comma'],
    ],
  },
  {
    name: 'date_order',
    label: 'Order of dates',
    choices: [
      ['', 'Tell from the dates'],
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
    ],
  },
];

/** @type {Field[]} */
const EXPORT = [
  { name: 'source', label: 'Source', hint: 'One name for all exports of a form. Default: the app and the mapping' },
  {
    name: 'complete',
    label: 'Submissions that this export lacks',
    choices: [
      ['', 'Keep them'],
      ['true', 'Retract them'],
    ],
  },
];

/** @param {string} kind */
export const isExport = (kind) => APPS.some(([format]) => format === kind);

/** @param {string} kind */
const isTable = (kind) => kind === 'flat' || TABLES.includes(kind);

/**
 * The options that apply to the chosen kind of file, as the server names them.
 * @param {Choices} choices
 */
export function options(choices) {
  const { kind } = choices;
  const fields = [kind === 'flat' ? COLUMNS : [], isTable(kind) ? NOTATION : [], isExport(kind) ? EXPORT : []];
  return [
    ['table', TABLES.includes(kind) ? kind : ''],
    ['format', isExport(kind) ? kind : ''],
    ...fields.flat().map(({ name }) => [name, choices[name]]),
  ].filter(([, value]) => value);
}

/**
 * @param {string} name
 * @param {(file: File | undefined) => void} choose
 */
export function fileField(name, choose) {
  const onChange = (/** @type {Event} */ event) =>
    choose(/** @type {HTMLInputElement} */ (event.currentTarget).files?.[0]);
  return label({ class: 'field' }, span(name), input({ type: 'file', onChange }));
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
      value: choices[name] ?? '',
      onInput: (/** @type {Event} */ event) => change(name, valueOf(event)),
    };
    const listed = column ? [['', column], ...columns.map((each) => [each, each])] : fixed;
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
      isExport(kind) && [fileField('Mapping', chooseMapping), EXPORT.map(field)],
    ),
    isTable(kind) && disclosure('How values are written', () => div({ class: 'fields' }, NOTATION.map(field))),
  ];
}
