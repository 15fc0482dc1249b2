import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    languageOptions: {globals: {...globals.browser, d3: 'readonly'}},
    rules: {'curly': 'error', 'eqeqeq': 'error', 'no-var': 'error', 'prefer-const': 'error'},
  },
];
