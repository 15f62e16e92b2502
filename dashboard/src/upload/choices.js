// What an upload can be told about its file, and what becomes of those choices when the file changes.

/** @typedef {Record<string, string>} Choices the options of an upload by name, with the kind of file */
/** @typedef {{name: string, label: string, hint?: string, column?: string, choices?: string[][]}} Field */

const TABLES = ['enrollments', 'nominations', 'assignments', 'outcomes', 'dispositions', 'adverse_events'];
const APPS = [
  ['network-canvas', 'Network Canvas'],
  ['redcap', 'REDCap'],
  ['kobo', 'KoboToolbox'],
  ['odk', 'ODK Central'],
  ['egor', 'egor'],
  ['egoweb', 'EgoWeb'],
];

/** @type {Field} */
export const KIND = {
  name: 'kind',
  label: 'The file is',
  choices: [
    ['flat', 'A table with one row a member'],
    ...TABLES.map((table) => [table, `A table of ${table.replace('_', ' ')}`]),
    ['events', 'Events as JSON'],
    ...APPS.map(([format, app]) => [format, `An export from ${app}`]),
  ],
};

/** @type {Field[]} */
export const COLUMNS = [
  { name: 'ego', label: 'The index’s id', column: 'Choose a column' },
  { name: 'alter', label: 'The member’s id', column: 'None: each row is another member' },
  { name: 'arm', label: 'The index’s arm', column: 'Choose a column' },
  { name: 'outcome', label: 'The member’s outcome', column: 'Choose a column' },
  { name: 'ego_outcome', label: 'The index’s own outcome', column: 'None' },
  { name: 'subgroup', label: 'Subgroup columns', hint: 'With commas between them' },
  { name: 'visit', label: 'Visit', hint: 'As the protocol names it' },
  { name: 'visit_column', label: 'Each row’s visit', column: 'None, or found by its name' },
  { name: 'time', label: 'Exposure or time at risk', column: 'None' },
  { name: 'date', label: 'Date of the test', column: 'None' },
  { name: 'assigned_on', label: 'Date of the assignment', column: 'None' },
  { name: 'ego_time', label: 'The index’s own time', column: 'None' },
  { name: 'ego_date', label: 'Date of the index’s own test', column: 'None' },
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
export const NOTATION = [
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
export const SOURCE = [
  { name: 'source', label: 'Source', hint: 'One name for all versions of this file. Default: made from its name' },
  {
    name: 'complete',
    label: 'What the source had and this file lacks',
    choices: [
      ['false', 'Keep it'],
      ['true', 'Retract it'],
    ],
  },
];

/** @param {string} kind */
export const isExport = (kind) => APPS.some(([format]) => format === kind);

/** @param {string} kind */
export const isTable = (kind) => kind === 'flat' || TABLES.includes(kind);

/**
 * A spreadsheet is usually the whole of its source. An export is often only the latest submissions.
 * @param {Choices} choices
 * @param {string} name
 */
export const chosen = (choices, name) => choices[name] ?? (name === 'complete' ? String(isTable(choices.kind)) : '');

/**
 * The options that apply to the chosen kind of file, as the server names them.
 * @param {Choices} choices
 */
export function options(choices) {
  const { kind } = choices;
  const fields = [kind === 'flat' ? COLUMNS : [], isTable(kind) ? NOTATION : [], kind === 'events' ? [] : SOURCE];
  return [
    ['table', TABLES.includes(kind) ? kind : ''],
    ['format', isExport(kind) ? kind : ''],
    ...fields.flat().map(({ name }) => [name, chosen(choices, name)]),
  ].filter(([, value]) => value);
}

/**
 * @param {Choices} choices
 * @param {(name: string, value: string) => boolean} drop
 * @returns {Choices}
 */
const without = (choices, drop) => Object.fromEntries(Object.entries(choices).filter((entry) => !drop(...entry)));

/**
 * Another kind of file is another source.
 * @param {Choices} choices
 * @param {string} kind
 * @returns {Choices}
 */
export const ofKind = (choices, kind) =>
  kind === choices.kind ? choices : { ...without(choices, (name) => SOURCE.some((one) => one.name === name)), kind };

/**
 * All choices stay, unless the name shows that the file cannot be of the chosen kind.
 * @param {Choices} choices
 * @param {string} name
 */
export function forFile(choices, name) {
  if (isExport(choices.kind)) {
    return choices;
  }
  const told = [
    { kind: 'events', ending: /\.(ndjson|jsonl?)$/i },
    { kind: 'network-canvas', ending: /\.graphml$/i },
    { kind: 'odk', ending: /\.zip$/i },
  ].find(({ ending }) => ending.test(name));
  return ofKind(choices, told?.kind ?? (isTable(choices.kind) ? choices.kind : 'flat'));
}

/**
 * What a field may name: a column or, for an outcome and its times, the stem of a column a visit, as risk is of risk_6m.
 * @param {string} field
 * @param {string[]} columns
 */
export function namesFor(field, columns) {
  const stems = columns.flatMap((column) => column.match(/^.+(?=[_.@][^_.@]+$)/) ?? []);
  const shared = /outcome$|time$|date$/.test(field) ? stems.filter((stem, i) => stems.indexOf(stem) < i) : [];
  return [...new Set([...columns, ...shared])];
}

/**
 * Another sheet has other columns.
 * @param {Choices} choices
 * @param {string[]} columns
 */
export const forSheet = (choices, columns) =>
  without(
    choices,
    (name, value) => COLUMNS.some((one) => one.column && one.name === name) && !namesFor(name, columns).includes(value),
  );

/**
 * The server's messages name the options of the command line, which this page has as fields.
 * @param {string} text
 */
export function inPageWords(text) {
  const fields = [...COLUMNS, ...NOTATION, ...SOURCE, { name: 'mapping', label: 'Mapping' }];
  return text.replace(/(?<=^|[\s(])--([a-z-]+)/g, (flag, /** @type {string} */ option) => {
    const field = fields.find(({ name }) => name === option.replaceAll('-', '_'));
    return field ? `“${field.label}”` : flag;
  });
}
