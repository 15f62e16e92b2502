/** @typedef {Record<string, string>} Inputs the options of the power command, by name */

/** @type {Inputs} */
export const EXAMPLE = {
  effects: '0.1,0.2,0.5',
  shares: '',
  better: 'higher',
  sd: '1',
  sizes: '2,3,4,5',
  icc: '0.15',
  loss: '0.1',
  allocation: '0.5',
  egonetworks: '600',
  power: '0.8',
  alpha: '0.05',
};

/**
 * The inputs that are filled in, as they were typed. Spaces stay, since they tell "0,1, 0,2" from "0,1,0,2".
 * @param {Inputs} inputs
 */
export const optionsOf = (inputs) =>
  Object.keys(EXAMPLE)
    .map((name) => [name, inputs[name].trim().replaceAll('−', '-')])
    .filter(([, value]) => value);

/** @param {string[][]} options */
export const commandLine = (options) =>
  [
    './spillway power',
    ...options.map(
      ([name, value]) => `--${name}=${/^[\w.,+-]*$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`,
    ),
  ].join(' ');
