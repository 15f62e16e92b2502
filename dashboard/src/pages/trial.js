import { count, moment, sentence } from '../format.js';
import { Component, h } from '../lib/preact.js';
import { openView } from '../open/view.js';
import { trialAddress } from '../session.js';
import { lazy } from '../ui/lazy.js';
import { chooser } from '../ui/parts.js';
import { command, failed, forbidden, loading, pageHead, staleNotice, state } from '../ui/states.js';
import { tags } from '../ui/tags.js';
import { Watch } from './watch.js';

/** @import { Children, Me, Report } from '../types.js' */
/** @import { Watched } from './watch.js' */

const { a, button, div, nav, p, span, strong } = tags;

/** @param {Report} report */
function dataCut({ as_of }) {
  return as_of.time === null || as_of.offset === null
    ? null
    : `Data to ${moment(as_of.time)} · ledger offset ${
        as_of.offset
      } · ${as_of.protocol_version ? `protocol version ${as_of.protocol_version}` : 'no protocol'}`;
}

/**
 * One view of one trial. No address alone unblinds: closed data are asked for only after a click, each time the view is
 * entered.
 * @extends {Component<{me: Me, trial: string, closed: boolean}, {unblinded?: boolean, analysis?: string}>}
 */
export class TrialPage extends Component {
  /**
   * @param {Children} about
   * @param {Children} [status]
   */
  head(about, status) {
    const { me, trial, closed } = this.props;
    /** @type {(label: string, rest: string, current: boolean) => Children} */
    const tab = (label, rest, current) =>
      a({ href: trialAddress(trial) + rest, 'aria-current': current ? 'page' : null }, label);
    return pageHead(
      trial,
      about,
      div(
        { class: 'actions' },
        status,
        nav(
          { class: 'views', 'aria-label': 'Views' },
          tab('Open view', '', !closed),
          me.permissions.includes('read_closed') && tab('Closed view', '/closed', closed),
          me.permissions.includes('read_closed') && tab('Dead letters', '/letters', false),
        ),
      ),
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

  /**
   * @param {Report} report
   * @param {Watched} watched
   */
  content(report, watched) {
    const names = report.analyses.map(({ name }) => name);
    if (!report.as_of.protocol_version) {
      return state(
        'Waiting for the protocol',
        p(
          `So far there are data on ${count(report.counts.participants, 'participant')}. They are kept, and will be `,
          'analysed as soon as the protocol arrives. To send a folder with its trial.yaml:',
        ),
        command(`./spillway send FOLDER --trial ${report.trial}`),
      );
    }
    if (!report.counts.participants) {
      return state(
        'Waiting for the first participant',
        p('The protocol is in place. This page fills in as data arrive.'),
        command(`./spillway send FOLDER --trial ${report.trial}`),
      );
    }
    const chosen = Math.max(0, names.indexOf(this.state.analysis ?? ''));
    return [
      names.length > 1 ? chooser('Analysis', names, chosen, (i) => this.setState({ analysis: names[i] })) : null,
      names.length || report.status === 'ok' ? null : p({ class: 'caution' }, sentence(report.status)),
      report.view === 'open'
        ? openView(report, chosen, watched)
        : lazy(
            'closed',
            () => import('../closed/view.js'),
            ({ closedView }) => closedView(report, chosen, watched, this.props.me),
          ),
    ];
  }

  show = (/** @type {Watched} */ watched) => {
    const { report, problem, stale } = watched;
    if (!report || (problem && !problem.passing)) {
      return [this.head(null), problem ? failed(problem) : loading()];
    }
    return [
      this.head(dataCut(report), span({ class: stale ? 'pulse lost' : 'pulse' }, stale ? 'Stale' : 'Live')),
      staleNotice(stale),
      this.content(report, watched),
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
