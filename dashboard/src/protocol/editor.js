import { tags, valueOf } from '../ui/tags.js';

const { div, span, textarea } = tags;

/**
 * A text with numbered lines, and each mistake beside its line. It grows with the text, so that the two stay level.
 * @param {string} text
 * @param {{line: number | null, detail: string}[]} mistakes
 * @param {(text: string) => void} change
 */
export function editor(text, mistakes, change) {
  const lines = text
    .split('\n')
    .map((_, i) => mistakes.filter(({ line }) => line === i + 1).map(({ detail }) => detail));
  return div(
    { class: 'editor' },
    div(
      { class: 'gutter', 'aria-hidden': true },
      lines.map((own, i) => span({ class: own.length ? 'wrong' : null }, i + 1)),
    ),
    textarea({
      'aria-label': 'The protocol, as YAML',
      'aria-invalid': mistakes.length > 0,
      rows: lines.length + 1,
      wrap: 'off',
      spellcheck: false,
      value: text,
      onInput: (/** @type {Event} */ event) => change(valueOf(event)),
    }),
    mistakes.length > 0 &&
      div(
        { class: 'mistakes', 'aria-hidden': true },
        lines.map((own) => span(own.length > 0 && span(own.join(' ')))),
      ),
  );
}
