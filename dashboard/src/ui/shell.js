import { signOut } from '../session.js';
import { tags } from './tags.js';

/** @import { Children, AccessMe } from '../types.js' */

const { a, button, div, header, img, main, nav, span } = tags;

const PAGES = [
  { name: 'trials', label: 'Trials', needs: 'read_open' },
  { name: 'upload', label: 'Upload', needs: 'send_events' },
  { name: 'randomize', label: 'Randomize', needs: 'randomize' },
  { name: 'design', label: 'Design', needs: 'signed_in' },
  { name: 'protocol', label: 'Protocol', needs: 'amend_protocol' },
  { name: 'tokens', label: 'Tokens', needs: 'manage_tokens' },
  { name: 'audit', label: 'Audit', needs: 'read_audit' },
];

/**
 * @param {AccessMe | null} me
 * @param {string} at the name of the current page
 * @param {Children} content
 */
export function shell(me, at, content) {
  const skip = () => document.querySelector('main')?.focus();
  return [
    header(
      { class: 'top' },
      button({ type: 'button', class: 'skip', onClick: skip }, 'Skip to the content'),
      a({ class: 'brand', href: '#/' }, img({ src: 'dashboard/icon.svg', alt: '', width: 26, height: 26 }), 'Spillway'),
      me &&
        nav(
          { 'aria-label': 'Pages' },
          PAGES.filter(({ needs }) => me.permissions.includes(needs)).map(({ name, label }) =>
            a({ href: `#/${name}`, 'aria-current': name === at ? 'page' : null }, label),
          ),
        ),
      me &&
        div(
          { class: 'who' },
          span(me.name === me.role ? me.name : `${me.name} · ${me.role}`),
          button({ type: 'button', onClick: () => signOut('') }, 'Sign out'),
        ),
    ),
    main({ tabIndex: -1 }, content),
  ];
}
