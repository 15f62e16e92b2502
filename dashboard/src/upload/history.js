import { Problem, request, trialPath } from '../api.js';
import { moment } from '../format.js';
import { Component, h } from '../lib/preact.js';
import { load } from '../ui/load.js';
import { card, caution, grid } from '../ui/parts.js';
import { tags } from '../ui/tags.js';
import { preview } from './preview.js';

/** @import { Page, UploadHistoryUpload as Upload, UploadUploaded as Uploaded } from '../types.js' */
/** @typedef {{trial: string, version: number, onUndone: () => void}} Props */

const { button, div } = tags;

/** @extends {Component<Props, {undoing?: Uploaded, problem?: string, busy?: boolean}>} */
class History extends Component {
  /** @param {Props} before */
  componentDidUpdate(before) {
    if (before.version !== this.props.version) {
      this.setState({ undoing: undefined, problem: undefined });
    }
  }

  /**
   * @param {string} id
   * @param {boolean} dryRun
   */
  async undo(id, dryRun) {
    if (this.state.busy) {
      return;
    }
    this.setState({ busy: true, problem: undefined });
    try {
      const path = trialPath(this.props.trial, `files/${id}/undo?dry_run=${dryRun}`);
      this.setState({ busy: false, undoing: await (await request(path, { method: 'POST' })).json() });
      if (!dryRun) {
        this.props.onUndone();
      }
    } catch (error) {
      const { message, passing } = Problem.of(error);
      const unsure = passing && !dryRun ? ' It may have been undone, in whole or in part. Try again.' : '';
      this.setState({ busy: false, problem: message + unsure });
    }
  }

  /** @param {Upload} upload */
  row({ id, file, source, uploaded_at, can_undo }) {
    const onClick = () => this.undo(id, true);
    const undo = button({ type: 'button', 'aria-label': `Undo ${file}`, onClick }, 'Undo…');
    return [file, source, moment(uploaded_at), can_undo ? undo : 'Undone, or changed since'];
  }

  /** @param {Uploaded} undoing */
  outcome(undoing) {
    const { file, dry_run, source } = undoing;
    const onClick = () => this.undo(source?.upload ?? '', false);
    return dry_run
      ? preview(
          { title: 'Preview of undoing', about: `What undoing ${file} would do.` },
          undoing,
          div(button({ type: 'button', class: 'primary', 'aria-disabled': this.state.busy, onClick }, 'Undo it')),
        )
      : preview({ title: 'Undone', about: `${file} has been taken back.` }, undoing, null);
  }

  render() {
    const { trial, version } = this.props;
    const { undoing, problem } = this.state;
    return [
      load({
        path: trialPath(trial, 'files'),
        version: `${version} ${undoing?.dry_run}`,
        show: (/** @type {Page<Upload> | undefined} */ page) =>
          page?.items.length
            ? card(
                { title: 'Uploads', about: 'The last upload to each source can be undone.' },
                grid(
                  'Uploads',
                  ['File', 'Source', 'Sent', 'Undo'],
                  page.items.map((upload) => this.row(upload)),
                  'words',
                ),
              )
            : null,
      }),
      div({ 'aria-live': 'polite' }, problem && caution(problem), undoing && this.outcome(undoing)),
    ];
  }
}

/** @param {Props} props a change in the version asks again */
export const uploadHistory = (props) => h(History, { key: props.trial, ...props });
