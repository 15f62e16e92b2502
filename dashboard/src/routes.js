// Which page an address names. All but the first that people come to are loaded on demand.
import { parse } from './address.js';
import { h } from './lib/preact.js';
import { TrialPage } from './pages/trial.js';
import { trialsPage } from './pages/trials.js';
import { lazy } from './ui/lazy.js';
import { forbidden, pageHead, state } from './ui/states.js';
import { tags } from './ui/tags.js';

/** @import { AccessMe, Children } from './types.js' */
/** @typedef {(props: {me: AccessMe, trial: string, choices: Record<string, string>}) => Children} Route */

/** @type {Record<string, Route>} */
const PAGES = {
  design: ({ choices }) =>
    lazy(
      'design',
      () => import('./pages/design.js'),
      ({ DesignPage }) => h(DesignPage, { choices }),
    ),
  audit: ({ me, choices }) =>
    lazy(
      'audit',
      () => import('./pages/audit.js'),
      ({ AuditPage }) => h(AuditPage, { me, choices }),
    ),
  upload: ({ me }) =>
    lazy(
      'upload',
      () => import('./pages/upload.js'),
      ({ UploadPage }) => h(UploadPage, { me }),
    ),
  protocol: ({ me, choices }) =>
    lazy(
      'protocol',
      () => import('./pages/protocol.js'),
      ({ ProtocolPage }) => h(ProtocolPage, { me, choices }),
    ),
  tokens: ({ me }) =>
    lazy(
      'tokens',
      () => import('./pages/tokens.js'),
      ({ TokensPage }) => h(TokensPage, { me }),
    ),
  randomize: ({ me }) =>
    lazy(
      'randomize',
      () => import('./pages/randomize.js'),
      ({ randomizePage }) => randomizePage(me),
    ),
};

/** @type {Record<string, Route>} */
const OF_A_TRIAL = {
  letters: ({ me, trial }) =>
    lazy(
      'letters',
      () => import('./pages/letters.js'),
      ({ LettersPage }) => h(LettersPage, { key: trial, me, trial }),
    ),
  visits: (props) =>
    lazy(
      'visits',
      () => import('./pages/visits.js'),
      ({ VisitsPage }) => h(VisitsPage, props),
    ),
  participant: ({ me, trial }) =>
    lazy(
      'participant',
      () => import('./pages/participant.js'),
      ({ participantPage }) => participantPage(me, trial),
    ),
  meetings: ({ me, trial }) =>
    lazy(
      'meetings',
      () => import('./pages/meetings.js'),
      ({ MeetingsPage }) => h(MeetingsPage, { me, trial }),
    ),
};

/** The first page of someone who has the permission, and none before it. */
const HOMES = { read_open: 'trials', read_audit: 'audit', send_events: 'upload', randomize: 'randomize' };

/**
 * @param {AccessMe} me
 * @param {string} trouble
 * @returns {{at: string, content: Children}}
 */
export function page(me, trouble) {
  const {
    parts: [first, trial = '', view = ''],
    choices,
  } = parse(location.hash);
  const at = first || (Object.entries(HOMES).find(([needs]) => me.permissions.includes(needs))?.[1] ?? 'trials');
  if (Object.hasOwn(PAGES, at)) {
    return { at, content: PAGES[at]({ me, trial, choices }) };
  }
  if (at !== 'trials') {
    return {
      at: '',
      content: [pageHead('Not found', null), state('There is no such page', tags.p('Choose one above.'))],
    };
  }
  if (!me.permissions.includes('read_open')) {
    return { at, content: [pageHead('Trials', null), forbidden(`The role ${me.role} may not read reports.`)] };
  }
  if (trial && Object.hasOwn(OF_A_TRIAL, view)) {
    return { at, content: OF_A_TRIAL[view]({ me, trial, choices }) };
  }
  const closed = view === 'closed';
  return {
    at,
    content: trial ? h(TrialPage, { key: `${trial}/${closed}`, me, trial, closed, choices, trouble }) : trialsPage(),
  };
}
