import { parse } from './address.js';
import { watchHealth } from './health.js';
import { guarded } from './ui/boundary.js';
import { Component, h, render } from './lib/preact.js';
import { signInPage } from './pages/sign-in.js';
import { TrialPage } from './pages/trial.js';
import { trialsPage } from './pages/trials.js';
import { keepToken, SIGNED_OUT, takeTokenFromAddress, token } from './session.js';
import { lazy } from './ui/lazy.js';
import { load } from './ui/load.js';
import { shell } from './ui/shell.js';
import { failed, forbidden, loading, pageHead, staleNotice, state } from './ui/states.js';
import { tags } from './ui/tags.js';

/** @import { AccessMe } from './types.js' */

/**
 * @param {AccessMe} me
 * @param {string} trouble
 */
function page(me, trouble) {
  const {
    parts: [first = '', trial, view],
    choices,
  } = parse(location.hash);
  const may = (/** @type {string} */ permission) => me.permissions.includes(permission);
  if (first === 'design') {
    return {
      at: 'design',
      content: lazy(
        'design',
        () => import('./pages/design.js'),
        ({ DesignPage }) => h(DesignPage, { choices }),
      ),
    };
  }
  if (first === 'audit' || (first === '' && may('read_audit') && !may('read_open'))) {
    return {
      at: 'audit',
      content: lazy(
        'audit',
        () => import('./pages/audit.js'),
        ({ AuditPage }) => h(AuditPage, { me, choices }),
      ),
    };
  }
  if (first === 'upload' || (first === '' && may('send_events') && !may('read_open'))) {
    return {
      at: 'upload',
      content: lazy(
        'upload',
        () => import('./pages/upload.js'),
        ({ UploadPage }) => h(UploadPage, { me }),
      ),
    };
  }
  if (first === 'trials' && trial && view === 'letters') {
    return {
      at: 'trials',
      content: lazy(
        'letters',
        () => import('./pages/letters.js'),
        ({ LettersPage }) => h(LettersPage, { key: trial, me, trial }),
      ),
    };
  }
  if (first !== '' && first !== 'trials') {
    return {
      at: '',
      content: [pageHead('Not found', null), state('There is no such page', tags.p('Choose one above.'))],
    };
  }
  if (!may('read_open')) {
    return {
      at: 'trials',
      content: [pageHead('Trials', null), forbidden(`The role ${me.role} may not read reports.`)],
    };
  }
  const closed = view === 'closed';
  const content = trial
    ? h(TrialPage, { key: `${trial}/${closed}`, me, trial, closed, choices, trouble })
    : trialsPage();
  return { at: 'trials', content };
}

/** @extends {Component<{}, {reason?: string, trouble?: string, visits?: number}>} */
class App extends Component {
  componentDidMount() {
    watchHealth((trouble) => this.setState({ trouble }));
    addEventListener(SIGNED_OUT, (event) => this.setState({ reason: /** @type {CustomEvent} */ (event).detail }));
    addEventListener('hashchange', () => {
      takeTokenFromAddress();
      this.setState(
        ({ visits = 0 }) => ({ visits: visits + 1 }),
        () => {
          document.querySelector('main')?.focus({ preventScroll: true });
          scrollTo(0, 0);
        },
      );
    });
  }

  render() {
    const key = token();
    if (key === null) {
      return shell(
        null,
        '',
        signInPage(this.state.reason, (given) => {
          keepToken(given);
          this.setState({ reason: '' });
        }),
      );
    }
    return load({
      key,
      path: 'me',
      show: (/** @type {AccessMe | undefined} */ me, problem) => {
        if (!me) {
          return shell(null, '', problem ? [pageHead('Signing in', null), failed(problem)] : loading());
        }
        const { trouble = '', visits } = this.state;
        const { at, content } = page(me, trouble);
        return shell(me, at, [
          staleNotice(trouble && `Stale: what is shown may be out of date. ${trouble}`),
          guarded(`visit ${visits}`, () => content),
        ]);
      },
    });
  }
}

takeTokenFromAddress();
render(h(App, null), /** @type {HTMLElement} */ (document.getElementById('app')));
