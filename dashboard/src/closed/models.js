import { count, digits, fixed, level, NONE, sentence, words } from '../format.js';
import { card, caution, disclosure, grid, note, waiting } from '../ui/parts.js';

/** @import { Maybe, Model, ModelEffect, Sampling } from '../types.js' */
/** @typedef {ModelEffect & {group?: string}} Row */

/** @type {Record<string, string>} */
const DRAWS = { 'normal-draws': 'normal draw', 'parametric-bootstrap': 'parametric bootstrap sample' };

/** @param {Maybe | undefined} value */
const share = (value) => (typeof value === 'number' ? String(Number(value.toPrecision(6))) : null);

/**
 * A column is left out if no row has a value for it.
 * @param {string} name
 * @param {Row[]} effects
 * @param {string} interval
 */
function table(name, effects, interval) {
  const write = digits(
    effects.find(({ se }) => se)?.se ?? (d3.max(effects, ({ estimate }) => Math.abs(estimate ?? 0)) ?? 0) / 10,
  );
  /** @type {[string, (row: Row) => string | null | undefined][]} */
  const all = [
    ['Group', (row) => row.group],
    ['Estimand', (row) => words(row.estimand) + (row.level === null ? '' : `: ${row.level}`)],
    ['Assignment', (row) => row.assignment],
    ['Allocation', (row) => (row.stratum_allocations ? 'by stratum' : share(row.allocation))],
    ['Versus', (row) => share(row.versus)],
    ['Estimate', (row) => write.number(row.estimate)],
    [interval, (row) => (row.lower === null ? null : write.range(row))],
    ['Monte Carlo error', (row) => (row.monte_carlo_se === null ? null : write.number(row.monte_carlo_se))],
    ['R-hat', (row) => (row.r_hat === null ? null : fixed(row.r_hat, 3))],
    ['Effective samples', (row) => (row.effective_samples === null ? null : count(Math.round(row.effective_samples)))],
  ];
  const columns = all.filter(([, cell]) => effects.some(cell));
  return grid(
    name,
    columns.map(([heading]) => heading),
    effects.map((row) => columns.map(([, cell]) => cell(row) ?? NONE)),
  );
}

/** @param {ModelEffect[]} effects */
const sorted = (effects) =>
  d3.sort(
    effects,
    (each) => each.estimand,
    (each) => each.level ?? '',
  );

/** @param {Sampling} run */
function runNote(run) {
  return note(
    `${count(run.chains, 'chain')} each discarded ${count(run.burn_in, 'sweep')} and kept ${count(run.sweeps)}.`,
    run.independent_set !== null && ` The independent set has ${count(run.independent_set, 'participant')}.`,
    run.interval in DRAWS && ` Intervals come from ${count(run.draws, DRAWS[run.interval])}.`,
    run.interval === 'none' && ' There are no intervals, since no draws of the parameters were made.',
    run.largest_r_hat !== null &&
      ` The largest R-hat is ${fixed(run.largest_r_hat, 3)}; it is near 1 once the chains agree.`,
    run.smallest_effective_samples !== null &&
      ` The smallest effective sample size is ${count(Math.round(run.smallest_effective_samples))}.`,
    ' The Monte Carlo error is about how far another seed would move an estimate.',
  );
}

/**
 * The tables that open on request.
 * @param {Model} model
 * @param {string} interval
 * @param {number} alpha
 */
function more({ name, effects, horvitz_thompson, assignment_effects, groups }, interval, alpha) {
  /** @type {[string, Row[], string][]} */
  const parts = [
    ['Mean outcomes', sorted(effects.filter(isMean)), interval],
    ['Horvitz–Thompson estimates', horvitz_thompson, `${level(alpha)} fixed-sample interval`],
    ['Effects at one assignment', assignment_effects, interval],
    [
      'Effects by group',
      groups.flatMap((each) =>
        sorted(each.effects).map((row) => ({ ...row, group: `${each.group} (${count(each.units)})` })),
      ),
      interval,
    ],
  ];
  return parts.map(
    ([title, rows, kind]) => rows.length > 0 && disclosure(title, () => table(`${title} of ${name}`, rows, kind)),
  );
}

/** @param {ModelEffect} effect */
const isMean = ({ estimand }) => estimand.startsWith('mean');

/** @param {Model} model */
export function modelCard(model) {
  const { name, method, status, as_of, alpha, effects, sampling, diagnostics } = model;
  const unsettled = diagnostics?.converged === false;
  const heading = { title: `${name} (${method}${unsettled ? ', not converged' : ''})`, nested: true, wide: true };
  const state = status !== 'ok' && (status.startsWith('failed') ? caution : waiting)(sentence(status));
  if (!diagnostics || !as_of || alpha === null) return card(heading, state);
  const interval = `${level(alpha)} ${sampling?.interval === 'credible' ? 'credible' : 'fixed-sample'} interval`;
  const contrasts = sorted(effects.filter((each) => !isMean(each)));
  const strata = effects.find((each) => each.stratum_allocations)?.stratum_allocations;
  return card(
    heading,
    state,
    unsettled && caution('This fit has not converged. Do not rely on its estimates.'),
    ...diagnostics.warnings.map((warning) => caution(warning)),
    contrasts.length > 0 && table(`Effects of ${name}`, contrasts, interval),
    ...more(model, interval, alpha),
    strata &&
      note(`Allocation by stratum: ${strata.map((each) => `${each.stratum} = ${each.allocation}`).join('; ')}.`),
    sampling && runNote(sampling),
    note(
      status === 'ok' ? 'Fitted to ' : 'The last good fit is to ',
      count(diagnostics.units, 'participant'),
      sampling && diagnostics.network
        ? ` with ${count(diagnostics.network.ties, 'tie')}`
        : ` in ${count(diagnostics.clusters, 'cluster')}`,
      `, at ledger offset ${as_of.offset}.`,
    ),
  );
}
