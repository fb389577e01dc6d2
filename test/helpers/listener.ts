/** The imported element type of the `Listeners` class in `config.json`. */
export type Listener = (event: string) => void;
