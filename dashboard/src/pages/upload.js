import { Problem, request, trialPath } from '../api.js';
import { count } from '../format.js';
import { Component } from '../lib/preact.js';
import { caution, note } from '../ui/parts.js';
import { forbidden, pageHead } from '../ui/states.js';
import { tags, valueOf } from '../ui/tags.js';
import { forFile, forSheet, isExport, isTable, ofKind, options } from '../upload/choices.js';
import { fields, fileField } from '../upload/fields.js';
import { uploadHistory } from '../upload/history.js';
import { preview } from '../upload/preview.js';
import { problemList } from '../upload/problems.js';

/** @import { AccessMe } from '../types.js' */
/** @import { Choices } from '../upload/choices.js' */
/** @import { UploadUploaded as Uploaded } from '../types.js' */

/**
 * @typedef {object} State
 * @property {string} trial
 * @property {string} listed the trial whose uploads are listed, which waits until its id has been typed
 * @property {Choices} choices
 * @property {string[]} columns
 * @property {number} sends
 * @property {File} [file]
 * @property {File} [mapping]
 * @property {Uploaded} [uploaded]
 * @property {Problem} [problem]
 * @property {boolean} [unsure] a send has failed in a way that may have stored the file
 * @property {boolean} [busy]
 * @property {string | null} [locked] what the server says of a trial that is locked
 */

const { button, div, fieldset, form, input, label, span } = tags;
const LARGEST = 16 << 20;

/**
 * A browser reads a file only as it was when chosen.
 * @param {File} file
 */
async function checkReadable(file) {
  if (file.size > LARGEST) {
    throw new Problem(413, `${file.name} is larger than 16 MiB. Send it with the command spillway send.`);
  }
  await file.arrayBuffer().catch(() => {
    throw new Problem(422, `${file.name} has been saved again or moved since you chose it. Choose it again.`);
  });
}

/**
 * Only what was last previewed can be sent: any change takes the preview away.
 * @extends {Component<{me: AccessMe}, State>}
 */
export class UploadPage extends Component {
  /** @type {State} */
  state = {
    trial: this.props.me.trial ?? '',
    listed: this.props.me.trial ?? '',
    choices: { kind: 'flat' },
    columns: [],
    sends: 0,
  };

  /** Counts changes and requests, so that an answer to an earlier one is dropped. */
  version = 0;

  /** Whether the kind of table is the server's guess, which the next file's then replaces. */
  guessed = false;

  /**
   * @param {Partial<State>} changed
   * @param {() => void} [then]
   */
  change(changed, then) {
    this.version++;
    this.setState({ uploaded: undefined, problem: undefined, unsure: false, busy: false, ...changed }, then);
  }

  /**
   * @template T
   * @param {string} route
   * @param {(string | File)[][]} parts
   * @param {(answer: T) => Partial<State>} take
   * @param {(problem: Problem) => Partial<State>} [fail]
   */
  async post(route, parts, take, fail) {
    const version = ++this.version;
    const all = [['file', this.state.file ?? ''], ...parts];
    const body = new FormData();
    all.forEach(([name, value]) => body.set(String(name), value));
    this.setState({ busy: true, problem: undefined });
    const next = await Promise.all(all.map(([, value]) => value instanceof File && checkReadable(value)))
      .then(() => request(trialPath(this.state.trial.trim(), route), { method: 'POST', body }))
      .then(async (response) => ({ ...take(await response.json()), locked: response.headers.get('Spillway-Locked') }))
      .catch((error) => ({ problem: Problem.of(error), ...fail?.(Problem.of(error)) }));
    if (version === this.version) {
      this.setState({ busy: false, ...next });
    }
  }

  readHeader = (otherSheet = false) => {
    const { trial, file, choices } = this.state;
    if (trial.trim() && file && isTable(choices.kind)) {
      this.post(
        'files/header',
        [['sheet', choices.sheet ?? '']],
        (/** @type {{columns: string[], suggested: Choices}} */ { columns, suggested }) => {
          const kind = suggested.table ?? (this.guessed ? 'flat' : choices.kind);
          this.guessed = Boolean(suggested.table);
          const kept = otherSheet ? forSheet(choices, columns) : choices;
          return { columns, choices: { ...suggested, ...ofKind(kept, kind) } };
        },
      );
    }
  };

  chooseFile = (/** @type {File | undefined} */ file) =>
    this.change({ file, choices: forFile(this.state.choices, file?.name ?? '') }, () => this.readHeader());

  choose = (/** @type {string} */ name, /** @type {string} */ value) => {
    const { choices, columns, mapping } = this.state;
    const next = name === 'kind' ? ofKind(choices, value) : { ...choices, [name]: value };
    const unread = name === 'kind' && value === 'flat' && (!columns.length || !isTable(choices.kind));
    this.guessed &&= name !== 'kind';
    this.change({ choices: next, mapping: isExport(next.kind) ? mapping : undefined }, () => {
      if (name === 'sheet' || unread) {
        this.readHeader(name === 'sheet');
      }
    });
  };

  /** @param {boolean} dryRun */
  upload(dryRun) {
    const { choices, mapping, uploaded: previewed, sends, unsure } = this.state;
    const confirmed = dryRun ? 0 : previewed?.source?.retractions_to_confirm;
    this.post(
      `files?dry_run=${dryRun}`,
      [...options(choices), ['mapping', mapping ?? ''], ['most_retractions', String(confirmed || '')]],
      (/** @type {Uploaded} */ uploaded) => ({ uploaded, unsure: dryRun && unsure, sends: sends + Number(!dryRun) }),
      ({ passing, status }) => {
        if (dryRun) {
          return { uploaded: undefined };
        }
        const outdated = new Problem(409, 'The file would now retract more than was shown. Preview it again.');
        return status === 409 ? { uploaded: undefined, problem: outdated } : { unsure: unsure || passing };
      },
    );
  }

  onSubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    this.upload(true);
  };

  /** @param {Uploaded} uploaded */
  outcome(uploaded) {
    const { trial, file, dry_run, source } = uploaded;
    const { busy, unsure } = this.state;
    if (!dry_run) {
      return preview({ title: 'Sent', about: `${file} is stored in ${trial}.` }, uploaded, null);
    }
    const stored = unsure
      ? 'It may already be stored, in whole or in part. Send it again: a repeat does no harm.'
      : 'Nothing has been stored yet.';
    const many = source?.retractions_to_confirm ? count(source.retractions_to_confirm, 'fact') : '';
    const onClick = () => busy || this.upload(false);
    return preview({ title: 'Preview', about: `What ${file} holds for the trial ${trial}. ${stored}` }, uploaded, [
      many &&
        caution(`This file retracts ${many}. Check that it is the whole of its source, and that its ids are right.`),
      div(
        button(
          { type: 'button', class: 'primary', 'aria-disabled': busy, onClick },
          many ? `Send this file, and retract ${many}` : 'Send this file',
        ),
      ),
    ]);
  }

  render() {
    const { me } = this.props;
    const { trial, listed, choices, columns, file, uploaded, problem, busy, sends } = this.state;
    const head = pageHead('Upload', 'Choose a file, see what it would add, change and retract, and then send it.');
    if (!me.permissions.includes('send_events')) {
      return [head, forbidden(`The role ${me.role} may not send data.`)];
    }
    const onInput = (/** @type {Event} */ event) => this.change({ trial: valueOf(event), listed: '' });
    const onChange = () => this.setState({ listed: this.state.trial.trim() }, () => this.readHeader());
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
              input({ value: trial, required: true, readOnly: me.trial !== null, onInput, onChange }),
            ),
            fileField('File, up to 16 MiB', this.chooseFile),
          ),
          file && fields(choices, columns, this.choose, (mapping) => this.change({ mapping })),
          file && div(button({ class: uploaded ? null : 'primary' }, 'Preview')),
        ),
      ),
      div({ role: 'alert' }, problem && problemList(problem)),
      div(
        { role: 'status' },
        busy && note('Working…'),
        uploaded && this.state.locked && caution(this.state.locked),
        uploaded && this.outcome(uploaded),
      ),
      listed && uploadHistory({ trial: listed, version: sends, onUndone: () => this.change({}) }),
    ];
  }
}
