import { post, request } from '../api.js';
import { moment } from '../format.js';
import { Component } from '../lib/preact.js';
import { simpleForm } from '../ui/form.js';
import { pages } from '../ui/load.js';
import { card, caution, grid, note } from '../ui/parts.js';
import { command, failed, forbidden, loading, pageHead } from '../ui/states.js';

/** @import { AccessMe, Page, TokensListed, TokensMade } from '../types.js' */

const ROLES = ['producer', 'blinded', 'randomizer', 'statistician', 'admin'];

/** @extends {Component<{me: AccessMe}, {changes: number}>} */
export class TokensPage extends Component {
  state = { changes: 0 };

  changed = () => this.setState(({ changes }) => ({ changes: changes + 1 }));

  make() {
    return simpleForm({
      fields: [
        { name: 'name', label: 'Who will hold it', required: true, hint: 'The audit trail shows this' },
        { name: 'role', label: 'Role', choices: ROLES, required: true, hint: 'A statistician sees results by arm' },
        { name: 'trial', label: 'Trial', value: this.props.me.trial ?? '', hint: 'Empty for all trials' },
        { name: 'expires_in', label: 'Lasts', hint: 'Such as 12h or 30d. Empty for 90d' },
      ],
      action: 'Make the token',
      send: async (values) => {
        /** @type {TokensMade} */
        const { token } = await post('tokens', values);
        this.changed();
        return [caution('Copy it now. It is shown only this once.'), command(token)];
      },
    });
  }

  /** @param {TokensListed} token */
  revoke({ id, name, role }) {
    return simpleForm({
      key: id,
      fields: [],
      action: 'Revoke…',
      confirm: () => ({
        title: `Revoke the ${role} token of ${name}?`,
        text: note('It stops working at once, and cannot be brought back.'),
        action: 'Revoke the token',
      }),
      send: async () => {
        await request(`tokens/${encodeURIComponent(id)}`, { method: 'DELETE' });
        this.changed();
        return null;
      },
    });
  }

  /** @param {TokensListed[]} tokens */
  list(tokens) {
    const rows = tokens.map((token) => [
      token.name,
      token.role,
      token.trial ?? 'All',
      moment(token.expires_at),
      this.revoke(token),
    ]);
    return rows.length
      ? grid('Tokens', ['Holder', 'Role', 'Trial', 'Expires', 'Action'], rows, 'words')
      : note('There is none but the owner’s.');
  }

  render() {
    const { me } = this.props;
    return [
      pageHead('Tokens', 'Each person and each app should have its own.'),
      !me.permissions.includes('manage_tokens')
        ? forbidden(`The role ${me.role} may not manage tokens.`)
        : [
            card({ title: 'A new token', wide: true }, this.make()),
            pages({
              path: 'tokens?limit=100',
              version: this.state.changes,
              show: (/** @type {Page<TokensListed> | undefined} */ page, problem, pager) =>
                page
                  ? card({ title: 'Tokens', wide: true }, this.list(page.items), pager)
                  : problem
                    ? failed(problem)
                    : loading(),
            }),
          ],
    ];
  }
}
