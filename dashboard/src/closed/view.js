import { level } from '../format.js';
import { h } from '../lib/preact.js';
import { courseOf } from '../series.js';
import { alertsCard } from '../ui/alerts.js';
import { Downloads } from '../ui/downloads.js';
import { card } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { conclusion } from './conclusion.js';
import { forest, gaps } from './effects.js';
import { looksCard } from './looks.js';
import { modelCard } from './models.js';
import { powerCard } from './power.js';
import { Sequence } from './sequence.js';
import { armsCard, testsCard } from './tables.js';

/** @import { Watched } from '../pages/watch.js' */
/** @import { Analysis, Children, ClosedReport, Me } from '../types.js' */

const { div, h2, p, section } = tags;
const SPILLOVER = 'The change in a member’s outcome when their index is treated.';
const GAP = 'Each subgroup’s spillover minus the best of the others.';

/**
 * @param {string} kind its class
 * @param {string} title
 * @param {string} about
 * @param {Children[]} cards
 */
function part(kind, title, about, ...cards) {
  return section({ class: `part ${kind}` }, h2(title), p({ class: 'about' }, about), div({ class: 'cards' }, ...cards));
}

/** @param {Analysis} analysis */
function plannedPart(analysis) {
  return part(
    'planned',
    `For one planned analysis only: ${level(analysis.settings.alpha)} fixed-sample intervals`,
    'Not safe to watch: read again and again, these show effects that are not there.',
    card({ title: 'Spillover, fixed-sample', about: SPILLOVER, nested: true, wide: true }, forest(analysis, 'fixed')),
    analysis.subgroups.some(({ mcb }) => mcb) &&
      card(
        { title: 'Multiple comparisons with the best (MCB)', about: GAP, nested: true, wide: true },
        gaps(analysis, 'fixed'),
      ),
    testsCard(analysis),
  );
}

/**
 * @param {ClosedReport} report
 * @param {number} chosen the analysis
 * @param {Watched} watched
 * @param {Me} me
 */
export function closedView(report, chosen, { alerts, looks, points }, me) {
  const analysis = report.analyses.at(chosen);
  const version = report.as_of.protocol_version;
  return [
    analysis && conclusion(analysis, looks),
    analysis?.overall &&
      part(
        'watched',
        `Safe to watch: ${level(analysis.settings.alpha)} anytime bounds`,
        'These hold however often you look and whenever you stop. In small samples they are approximate.',
        card({ title: 'Spillover', about: SPILLOVER, nested: true, wide: true }, forest(analysis, 'anytime')),
        analysis.subgroups.length > 1 &&
          card(
            {
              title: 'Best set',
              about: `${GAP} One that is only just ruled out can return.`,
              nested: true,
              wide: true,
            },
            gaps(analysis, 'anytime'),
          ),
        h(Sequence, { analysis, version, course: courseOf(points, analysis.name) }),
      ),
    analysis &&
      part(
        'formal',
        'Formal looks and outlook',
        'A look tests the overall spillover against a boundary, and spends alpha.',
        looksCard(report, looks, me.permissions.includes('take_look')),
        powerCard(analysis),
      ),
    div({ class: 'cards' }, alertsCard(alerts), analysis && armsCard(analysis)),
    analysis?.overall && analysis.overall.p !== null && plannedPart(analysis),
    report.models.length > 0 &&
      part(
        'planned',
        'For one planned analysis only: cluster and network models',
        'Not safe to watch. An allocation is the share of people treated.',
        ...report.models.map(modelCard),
      ),
    h(Downloads, { trial: report.trial, view: 'closed' }),
  ];
}
