/** An export of the user's: its name, and the file or the package that has it. */
export interface ImportSource {
  name: string;
  file?: string;
  package?: string;
}
