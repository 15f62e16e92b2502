import { caution, note } from '../ui/parts.js';
import { pageHead } from '../ui/states.js';
import { tags } from '../ui/tags.js';

const { button, code, div, form, input, label } = tags;

/**
 * @param {string | undefined} reason why the last token was dropped
 * @param {(token: string) => void} signIn
 */
export function signInPage(reason, signIn) {
  const onSubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    signIn(/** @type {HTMLInputElement} */ (document.getElementById('token')).value.trim());
  };
  // The field has no name, so that no submission could put the token in an address.
  return form(
    { class: 'card sign-in', onSubmit },
    pageHead('Sign in', 'Your token decides which trials you see, and whether you stay blind.'),
    div({ role: 'alert' }, reason ? caution(reason) : null),
    label({ class: 'field' }, 'Token', input({ id: 'token', type: 'password', required: true, autocomplete: 'off' })),
    button({ class: 'primary' }, 'Sign in'),
    note('An administrator makes tokens with ', code('spillway token'), '. Yours is kept only until this tab closes.'),
  );
}
