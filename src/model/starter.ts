/** What the workspace of `init` has on one system. */
export interface Starter {
  /** Lines for `parameters:` in the environment. */
  parameters: string[];
  /** The default of the name that the sample product lists. */
  subject: string;
  /** A skeleton that lists `#SUBJECT#`, and changes nothing on the host. */
  skeleton: string[];
}
