import { Problem, request, trialPath } from '../api.js';
import { Component } from '../lib/preact.js';
import { note } from '../ui/parts.js';
import { forbidden, pageHead } from '../ui/states.js';
import { tags, valueOf } from '../ui/tags.js';
import { fields, fileField, isExport, options } from '../upload/fields.js';
import { preview } from '../upload/preview.js';

/** @import { AccessMe } from '../types.js' */
/** @import { Choices } from '../upload/fields.js' */
/** @import { UploadUploaded as Uploaded } from '../types.js' */

/**
 * @typedef {{trial: string, choices: Choices, columns: string[], file?: File, mapping?: File, uploaded?: Uploaded,
 *   problem?: string, busy?: boolean}} State
 */

const { button, div, fieldset, form, input, label, p, span } = tags;

/**
 * Only what was last previewed can be sent: any change takes the preview away.
 * @extends {Component<{me: AccessMe}, State>}
 */
export class UploadPage extends Component {
  /** @type {State} */
  state = { trial: this.props.me.trial ?? '', choices: { kind: 'flat' }, columns: [] };

  /** Counts changes and requests, so that an answer to an earlier one is dropped. */
  version = 0;

  /**
   * @param {Partial<State>} changed
   * @param {() => void} [then]
   */
  change(changed, then) {
    this.version++;
    this.setState({ uploaded: undefined, problem: undefined, busy: false, ...changed }, then);
  }

  /**
   * @template T
   * @param {string} route
   * @param {(string | File)[][]} parts
   * @param {(answer: T) => Partial<State>} take
   */
  async post(route, parts, take) {
    const version = ++this.version;
    const body = new FormData();
    [['file', this.state.file ?? ''], ...parts].forEach(([name, value]) => body.set(String(name), value));
    this.setState({ busy: true, problem: undefined });
    const next = await request(trialPath(this.state.trial.trim(), route), { method: 'POST', body })
      .then(async (response) => take(await response.json()))
      .catch((error) => {
        const { status, message } = Problem.of(error);
        return { problem: status ? message : `${message} If the file has been saved again, choose it again.` };
      });
    if (version === this.version) {
      this.setState({ busy: false, ...next });
    }
  }

  readHeader = () => {
    const { trial, file, choices } = this.state;
    if (trial.trim() && file && choices.kind !== 'events' && !isExport(choices.kind)) {
      this.post(
        'files/header',
        [['sheet', choices.sheet ?? '']],
        (/** @type {{columns: string[], suggested: Choices}} */ { columns, suggested }) => ({
          columns,
          choices: { ...suggested, ...choices, kind: suggested.table ?? choices.kind },
        }),
      );
    }
  };

  chooseFile = (/** @type {File | undefined} */ file) => {
    const kind = /\.(ndjson|jsonl?)$/i.test(file?.name ?? '') ? 'events' : 'flat';
    const { choices } = this.state;
    this.change({ file, columns: [], choices: isExport(choices.kind) ? choices : { kind } }, this.readHeader);
  };

  choose = (/** @type {string} */ name, /** @type {string} */ value) => {
    const { choices, columns, mapping } = this.state;
    const next = { ...choices, [name]: value };
    this.change(
      { choices: next, mapping: isExport(next.kind) ? mapping : undefined },
      name === 'sheet' || (name === 'kind' && value === 'flat' && !columns.length) ? this.readHeader : undefined,
    );
  };

  /** @param {boolean} dryRun */
  upload(dryRun) {
    const { choices, mapping } = this.state;
    this.post(
      `files?dry_run=${dryRun}`,
      [...options(choices), ['mapping', mapping ?? '']],
      (/** @type {Uploaded} */ uploaded) => ({ uploaded }),
    );
  }

  onSubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    this.upload(true);
  };

  render() {
    const { me } = this.props;
    const { trial, choices, columns, file, uploaded, problem, busy } = this.state;
    const head = pageHead('Upload', 'Choose a file, see what it would add, and then send it.');
    if (!me.permissions.includes('send_events')) {
      return [head, forbidden(`The role ${me.role} may not send data.`)];
    }
    const onInput = (/** @type {Event} */ event) => this.change({ trial: valueOf(event) });
    const onClick = () => busy || this.upload(false);
    const send = div(button({ type: 'button', class: 'primary', 'aria-disabled': busy, onClick }, 'Send this file'));
    return [
      head,
      form(
        { class: 'card', 'aria-label': 'The file', onSubmit: this.onSubmit },
        fieldset(
          { class: 'stack', disabled: Boolean(busy && uploaded) },
          div(
            { class: 'fields' },
            label(
              { class: 'field' },
              span('The trial’s id'),
              input({ value: trial, required: true, readOnly: me.trial !== null, onInput, onChange: this.readHeader }),
            ),
            fileField('File, up to 16 MiB', this.chooseFile),
          ),
          file && fields(choices, columns, this.choose, (mapping) => this.change({ mapping })),
          file && div(button({ class: uploaded ? null : 'primary' }, 'Preview')),
        ),
      ),
      div({ role: 'alert' }, problem && p({ class: 'caution lines' }, problem)),
      div({ role: 'status' }, busy && note('Working…'), uploaded && preview(uploaded, uploaded.dry_run && send)),
    ];
  }
}
