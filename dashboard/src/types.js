// What the API sends, as far as the dashboard reads it. A null bound is unbounded.

/** @typedef {import('./lib/preact.js').ComponentChildren} Children */
/** @typedef {'open' | 'closed'} View */
/** @typedef {number | null} Maybe */
/** @typedef {{name: string, role: string, trial: string | null, permissions: string[]}} Me */
/** @typedef {{offset: Maybe, time: string | null, protocol_version: number}} AsOf */
/** @typedef {{kind: string, count: number, meaning: string}} Finding */
/** @typedef {{lower: Maybe, upper: Maybe}} Bounds */
/** @typedef {Bounds & {estimate: number, se: number, p: Maybe}} Effect */
/** @typedef {{expected: number, observed: number, missing: number, fraction: Maybe}} FollowUp */
/** @typedef {{statistic: Maybe, df: number, p: Maybe}} Test */
/** @typedef {{egonetworks: number, members: number}} Tally */

/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */

/**
 * @typedef {{participants: number, indexes: number, assigned_indexes: number, members: number, nominations: number,
 *   outcomes: number, unused_outcomes: number}} Counts
 * @typedef {{trial: string, status: string, as_of: AsOf, counts: Counts, findings: Finding[]}} Common
 */

/**
 * @typedef {{status: string, indexes: number, planned: number, per_day: Maybe, projected_date: string | null,
 *   curve: {date: string, indexes: number}[]}} Enrolment
 * @typedef {{status: string, power: number, powered_for: string, sd: Maybe, icc: Maybe, needed: Maybe}} SampleSize
 * @typedef {Tally & {name: string, status: string, outcome: string, visit: string | null,
 *   accrual: {planned: number, fraction: number}, follow_up: FollowUp, pooled: {mean: number, sd: Maybe} | null,
 *   sizes: {size: number, egonetworks: number}[], by_subgroup: (Tally & {name: string})[],
 *   sample_size: SampleSize}} Progress
 * @typedef {Common & {view: 'open', enrollment: Enrolment | null, analyses: Progress[]}} OpenReport
 */

/**
 * @typedef {Bounds & {name: string, status: string, control: Tally, treatment: Tally, baseline: Maybe,
 *   estimate: Maybe, se: Maybe, p: Maybe, mcb: {lower: number, upper: number, best: boolean, p: number} | null,
 *   anytime: Bounds & {gap_lower: Maybe, gap_upper: Maybe, best: boolean}}} Subgroup
 * @typedef {{outcome: string, visit: string | null, type: string, better: string, subgroup_by: string[],
 *   adjust_for: string[], model: string, se: string, alpha: number, planned_egonetworks: number}} Settings
 * @typedef {{fraction: number, conditional_trend: Maybe, conditional_design: Maybe, predictive: Maybe,
 *   best_set: {name: string, in_best_set: number, alone: number}[], one_best: Maybe}} InterimPower
 * @typedef {{overlap: (Effect & Tally & {rule: string})[],
 *   follow_up: {control: FollowUp, treatment: FollowUp}}} Sensitivity
 * @typedef {Tally & {name: string, status: string, settings: Settings, df: Maybe,
 *   variance: {total: number, icc: number, converged: boolean} | null, overall: (Effect & {anytime: Bounds}) | null,
 *   direct: Effect | null, subgroups: Subgroup[], heterogeneity: Test | null, any_effect: Test | null,
 *   mcb_overall_p: Maybe, power: InterimPower | null, sensitivity: Sensitivity | null}} Analysis
 * @typedef {Bounds & {estimand: string, level: string | null, estimate: Maybe, se: Maybe, monte_carlo_se: Maybe,
 *   r_hat: Maybe, effective_samples: Maybe, allocation?: number, versus?: Maybe, assignment?: string,
 *   stratum_allocations?: {stratum: string, allocation: number}[] | null}} ModelEffect
 * @typedef {{chains: number, burn_in: number, sweeps: number, draws: number, interval: string, independent_set: Maybe,
 *   largest_r_hat: Maybe, smallest_effective_samples: Maybe}} Sampling
 * @typedef {{name: string, method: string, status: string, as_of: AsOf | null, alpha: Maybe, effects: ModelEffect[],
 *   sampling: Sampling | null, horvitz_thompson: ModelEffect[], assignment_effects: ModelEffect[],
 *   groups: {group: string, units: number, effects: ModelEffect[]}[],
 *   diagnostics: {units: number, clusters: number, converged: boolean, network: {ties: number} | null,
 *   warnings: string[]} | null}} Model
 * @typedef {Common & {view: 'closed', analyses: Analysis[], models: Model[]}} ClosedReport
 * @typedef {OpenReport | ClosedReport} Report
 */

/**
 * @typedef {{id: string, kind: string, view: View, resolved: boolean, message: string, raised_at: string}} Alert
 * @typedef {{look: number, fraction: number, as_of: AsOf, analysis: string, outcome: string, visit: string | null,
 *   estimate: number, se: number, z: number, boundary: Maybe, alpha_spent: number, decision: string,
 *   last: boolean}} Look
 * @typedef {{spending: string, alpha: number, looks: {fraction: number, boundary: Maybe}[]}} Boundaries
 */

/**
 * @typedef {Bounds & {name: string, estimate: Maybe}} Band
 * @typedef {{name: string, egonetworks: number, needed?: Maybe, overall?: Band | null, subgroups?: Band[]}} Figures
 * @typedef {{as_of: AsOf, analyses: Figures[]}} Point
 */

export {};
