import { moment } from '../format.js';
import { Component, h } from '../lib/preact.js';
import { trialTabs } from '../trial/tabs.js';
import { trialView } from '../trial/view.js';
import { keepChoices, trialAddress } from '../address.js';

import { failed, forbidden, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';
import { Watch } from '../trial/watch.js';

/** @import { Children, AccessMe } from '../types.js' */
/** @import { Watched } from '../trial/watch.js' */

const { a, button, div, p, span, strong } = tags;

/**
 * One view of one trial. No address alone unblinds: closed data are asked for only after a click, each time the view is
 * entered.
 * @extends {Component<{me: AccessMe, trial: string, closed: boolean, choices: Record<string, string>, trouble: string}, {unblinded?: boolean, analysis?: string}>}
 */
export class TrialPage extends Component {
  /** @type {{unblinded?: boolean, analysis?: string}} */
  state = { analysis: this.props.choices.analysis };

  choose = (/** @type {string} */ analysis) => {
    keepChoices({ analysis });
    this.setState({ analysis });
  };

  /**
   * @param {Children} about
   * @param {Children} [status]
   * @param {string} [title]
   */
  head(about, status, title = this.props.trial) {
    const { analysis } = this.state;
    const { me, trial, closed } = this.props;
    return pageHead(
      title,
      about,
      div({ class: 'actions' }, status, trialTabs(me, trial, closed ? 'closed' : '', analysis ? { analysis } : {})),
    );
  }

  gate() {
    const { me, trial } = this.props;
    if (!me.permissions.includes('read_closed')) {
      return forbidden(`The closed view shows results by arm, and the role ${me.role} must stay blind.`);
    }
    const onClick = () => this.setState({ unblinded: true }, () => document.querySelector('main')?.focus());
    return state(
      'The closed view will unblind you',
      p(
        'It shows results by arm. Your name and the time go into the audit trail. ',
        'Make sure that nobody who must stay blind can see this screen.',
      ),
      div(
        { class: 'actions' },
        button({ type: 'button', class: 'primary unblind', onClick }, 'Show results by arm'),
        a({ class: 'button', href: trialAddress(trial) }, 'Stay blind'),
      ),
    );
  }

  show = (/** @type {Watched} */ { live, points, problem, lostAt }) => {
    if (!live || (problem && !problem.passing)) {
      return [this.head(null), problem ? failed(problem) : loading()];
    }
    const stale = Boolean(lostAt || this.props.trouble);
    return [
      this.head(
        live.cut,
        span({ class: stale ? 'pulse lost' : 'pulse' }, stale ? 'Stale' : 'Live'),
        live.content.title,
      ),
      staleNotice(
        lostAt &&
          !this.props.trouble &&
          `These figures may be out of date. The connection was lost on ${moment(lostAt)}. Reconnecting…`,
      ),
      trialView(live, points, this.props.me, { analysis: this.state.analysis, choose: this.choose }),
    ];
  };

  render() {
    const { trial, closed } = this.props;
    if (closed && !this.state.unblinded) {
      return [this.head('Closed view'), this.gate()];
    }
    return div(
      { class: closed ? 'closed-view' : 'open-view' },
      closed &&
        p(
          { class: 'closed-band' },
          span(strong('Closed view: unblinded.'), ' Results by arm. Access is audited.'),
          a({ href: trialAddress(trial) }, 'Leave'),
        ),
      h(Watch, { trial, view: closed ? 'closed' : 'open', show: this.show }),
    );
  }
}
