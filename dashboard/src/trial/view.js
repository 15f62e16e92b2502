// A trial's document, with what only a screen can add to it.
import { trialPath } from '../api.js';
import { History } from '../charts/history.js';
import { drawSection } from '../document/sections.js';
import { h } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, chooser, disclosure, note } from '../ui/parts.js';
import { loading } from '../ui/states.js';
import { tags } from '../ui/tags.js';
import { Downloads } from './downloads.js';
import { findingIds, findingsOf } from './findings.js';
import { overlapsCard } from './overlaps.js';
import { courseOf } from './series.js';
import { sourcesCard } from './sources.js';
import { TakeLook } from './take-look.js';

/** @import { AccessMe, Section, SeriesPoint, TrialDocument } from '../types.js' */

const { div, h2 } = tags;

/**
 * These need every person, so they are made on request, and say which cut they are of.
 * @param {TrialDocument} live
 */
function peopleCard({ trial, view, as_of }) {
  return card(
    { title: 'Participant flow, plan, baseline and methods', wide: true },
    disclosure('Show them', () =>
      load({
        path: trialPath(trial, `document?view=${view}&full=true`),
        show: (/** @type {TrialDocument | undefined} */ full, problem) =>
          !full
            ? problem
              ? caution(problem.message)
              : loading()
            : div(
                { class: 'stack' },
                full.as_of.offset === as_of.offset
                  ? note(full.cut)
                  : caution(`Data have come in since these were made. Close and open them to catch up. ${full.cut}`),
                full.content.sections
                  .filter(({ id }) => ['flow', 'plan', 'baseline', 'methods'].includes(id))
                  .map((section) => drawSection(section)),
              ),
      }),
    ),
  );
}

/**
 * @param {TrialDocument} live
 * @param {SeriesPoint[]} points
 * @param {AccessMe} me
 * @param {{analysis?: string, choose: (analysis: string) => void}} choice
 */
export function trialView(live, points, me, { analysis, choose }) {
  const { trial, view, analyses, content } = live;
  const chosen = Math.max(
    0,
    analyses.findIndex(({ value }) => value === analysis),
  );
  const name = String(analyses[chosen]?.value);
  const shared = findingsOf(live).some(({ value }) => value === 'overlap');
  /** @type {Record<string, import('../types.js').Children>} */
  const extras = {
    conduct: findingIds(live),
    looks: me.permissions.includes('take_look') && h(TakeLook, { trial, next: live.next_look }),
  };
  const draw = (/** @type {Section['part']} */ part) =>
    content.sections
      .filter((section) => section.part === part && (section.analysis ?? name) === name)
      .map((section) =>
        drawSection(section, {
          after: extras[section.id],
          history: (block) => h(History, { block, course: courseOf(points, name) }),
        }),
      );
  const detail = draw('appendix');
  return [
    div({ class: 'cards' }, draw('summary')),
    analyses.length > 1 &&
      chooser(
        'Analysis',
        analyses.map(({ shown }) => shown),
        chosen,
        (i) => choose(String(analyses[i].value)),
      ),
    div(
      { class: 'cards' },
      draw('body'),
      view === 'open' && shared && overlapsCard(live),
      view === 'open' && sourcesCard(trial),
      live.as_of.protocol_version > 0 && h(Downloads, { trial, view }),
    ),
    detail.length > 0 && h2({ class: 'part' }, 'Appendix'),
    div({ class: 'cards' }, detail, analyses.length > 0 && peopleCard(live)),
  ];
}
