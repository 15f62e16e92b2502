import { count, percent, sentence } from '../format.js';
import { h } from '../lib/preact.js';
import { courseOf } from '../series.js';
import { alertsCard } from '../ui/alerts.js';
import { Downloads } from '../ui/downloads.js';
import { caution, figures } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { accrualCard } from './accrual.js';
import { flowCard, followUpCard, sizesCard } from './conduct.js';
import { findingsCard } from './findings.js';
import { overlapsCard } from './overlaps.js';
import { reestimateCard } from './reestimate.js';
import { sourcesCard } from './sources.js';

/** @import { Watched } from '../pages/watch.js' */
/** @import { OpenReport, Progress } from '../types.js' */

/**
 * @param {OpenReport} report
 * @param {Progress | undefined} progress
 */
function headline({ counts, enrollment }, progress) {
  if (!progress) {
    return figures([
      { name: 'Participants', value: count(counts.participants) },
      { name: 'Nominations', value: count(counts.nominations) },
      { name: 'Outcomes', value: count(counts.outcomes) },
    ]);
  }
  return figures([
    {
      name: 'Indexes enrolled',
      value: count(counts.indexes),
      fraction: enrollment && counts.indexes / enrollment.planned,
      detail: enrollment && `${percent(counts.indexes / enrollment.planned)} of ${count(enrollment.planned)} planned`,
    },

    {
      name: 'Egonetworks with an outcome',
      value: count(progress.egonetworks),
      fraction: progress.accrual.fraction,
      detail: `${percent(progress.accrual.fraction)} of ${count(progress.accrual.planned)} planned`,
    },
    {
      name: 'Follow-up',
      value: percent(progress.follow_up.fraction),
      fraction: progress.follow_up.fraction,
      detail: `${count(progress.follow_up.observed)} of ${count(progress.follow_up.expected, 'member')}`,
    },

    { name: 'Members named', value: count(counts.members), detail: `in ${count(counts.nominations, 'nomination')}` },
  ]);
}

/**
 * @param {OpenReport} report
 * @param {number} chosen the analysis
 * @param {Watched} watched
 */
export function openView(report, chosen, { alerts, points }) {
  const progress = report.analyses.at(chosen);
  return [
    progress && progress.status !== 'ok' && caution(sentence(progress.status)),
    headline(report, progress),
    tags.div(
      { class: 'cards' },
      progress && accrualCard(report.enrollment),
      tags.div({ class: 'stack' }, alertsCard(alerts), findingsCard(report.trial, report.findings)),
      progress && [
        flowCard(report.counts, progress),
        followUpCard(progress),
        reestimateCard(progress, courseOf(points, progress.name)),
      ],
      progress && overlapsCard(report),
      progress && sizesCard(progress),
      sourcesCard(report.trial),
      h(Downloads, { trial: report.trial, view: 'open' }),
    ),
  ];
}
