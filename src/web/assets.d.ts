// The code of ./browser, compiled to text. .ci/browser.mjs makes this module, for the build and for the tests.
export const RUNBOOK_SCRIPT: string;
export const RUNBOOK_STYLE: string;
