import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/target/', 'spillway-data/'] },
  js.configs.recommended,
  { files: ['examples/**', 'dashboard/test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['dashboard/src/**', 'services/**'],
    languageOptions: { globals: { ...globals.browser, d3: 'readonly', SwaggerUIBundle: 'readonly' } },
  },
  {
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 250],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|dangerouslySetInnerHTML)$/]',
          message: "Users' text must stay text: build elements instead of parsing markup.",
        },
      ],
    },
  },
];
