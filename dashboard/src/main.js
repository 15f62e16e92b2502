import { watchHealth } from './health.js';
import { guarded } from './ui/boundary.js';
import { Component, h, render } from './lib/preact.js';
import { signInPage } from './pages/sign-in.js';
import { page } from './routes.js';
import { keepToken, SIGNED_OUT, takeTokenFromAddress, token } from './session.js';
import { load } from './ui/load.js';
import { shell } from './ui/shell.js';
import { failed, loading, pageHead, staleNotice } from './ui/states.js';

/** @import { AccessMe } from './types.js' */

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
