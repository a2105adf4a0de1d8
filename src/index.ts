export { type CommitOptions, type Committed, commit, type LedgerOptions, undoCommit } from './commands/commit.js';
export { type Difference, diffEnvironments } from './commands/diff/environments.js';
export { diffJobs, type FileDifference } from './commands/diff/jobs.js';
export { explainLine, type LineExplanation } from './commands/explain/line.js';
export type { LineOptions } from './commands/explain/locate.js';
export { explainStep, type StepExplanation, type StepOptions } from './commands/explain/step.js';
export { type Deck, type DeckChoices, generateDeck } from './commands/generate/deck.js';
export {
  type GenerateOptions,
  type Generation,
  generate,
  type Plan,
  type PlannedStep,
  plan,
} from './commands/generate/generate.js';
export { type Imported, type ImportOptions, importJobs } from './commands/import/import.js';
export type { WorkspaceOptions } from './commands/in-workspace.js';
export { type Initialised, type InitOptions, initWorkspace } from './commands/init.js';
export { jsonSchema, SCHEMA_NAMES, type SchemaName } from './commands/json-schema.js';
export {
  detectOs,
  type LintFilesOptions,
  type LintOptions,
  type LintTextOptions,
  lintFiles,
  lintText,
  RULES,
  type Rule,
  type RuleLevel,
  type RuleLevels,
} from './commands/lint/lint.js';
export {
  type EnvironmentReport,
  type EnvironmentsOptions,
  type EnvironmentsReport,
  reportEnvironment,
  reportEnvironments,
} from './commands/report/environments.js';
export { type HistoryOptions, type HistoryReport, reportHistory } from './commands/report/history.js';
export { type LibrariesReport, reportLibraries } from './commands/report/libraries.js';
export { type ParametersReport, reportParameters } from './commands/report/parameters.js';
export {
  type ProductOptions,
  type ProductReport,
  type ProductsOptions,
  type ProductsReport,
  reportProduct,
  reportProducts,
} from './commands/report/products.js';
export type { EnvironmentOptions, Report } from './commands/report/reporting.js';
export { type Runbook, reportRunbook } from './commands/report/runbook.js';
export { reportSkeletons, type SkeletonsOptions, type SkeletonsReport } from './commands/report/skeletons.js';
export { reportZaps, type ZapsReport } from './commands/report/zaps.js';
export {
  listSaved,
  type SavedGeneration,
  type SavedOptions,
  saveJobs,
  unloadDeck,
  unloadJobs,
} from './commands/saved.js';
export { type Progress, type Question, type SubmitOptions, type Submitted, submit } from './commands/submit/submit.js';
export { listTapes, type TapeListing } from './commands/tapes.js';
export type { CodePage } from './model/code-pages.js';
export { renderDiagnostic } from './model/diagnostics/render.js';
export type { Diagnostic, Result, Severity } from './model/diagnostics/reporter.js';
export type { CommitEntry, Effects } from './model/ledger/format.js';
export type { Manifest, ManifestJob, ManifestStep, ManualStep } from './model/manifest.js';
export type { OsName } from './model/os.js';
export type { PlanOptions } from './stages/pipeline.js';
export { type Jobs, type WriteOptions, type Written, writeJobs } from './stages/write/jobs.js';
export { renderRunbook } from './web/runbook/page.js';
