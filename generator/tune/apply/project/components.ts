// The scripts of Vue, Svelte and Astro files. The compiler knows each as TypeScript, under its name and `.ts`.
export const COMPONENT = /\.(vue|svelte|astro)$/;

const SCRIPT = /(<script\b(?:"[^"]*"|'[^']*'|[^"'>])*>)([^]*?)<\/script\s*>/gi;
const FRONTMATTER = /^(\s*---)([^]*?)\n---/g;
/** What markup gives a component: `:name="value"` or `name={value}`. */
const PROPERTY = /\s(?:v-bind)?:([\w-]+)="([^"\n]*)"|\s([\w-]+)=\{([^{}\n]*)\}|\s\{(\w+)\}/g;

/** The component that a name of the compiler's stands for, if any. */
export function componentOf(name: string): string | undefined {
  const file = name.replace(/\.ts$/, "");
  return file !== name && COMPONENT.test(file) ? file : undefined;
}

/** Whether a component has a script in a language that is not JavaScript or TypeScript. */
export function hasForeignScript(text: string): boolean {
  return /<script\b[^>]*\blang=["']?(?!([jt]sx?|typescript|javascript)\b)\w/i.test(text);
}

/** The scripts in their own lines and columns, and after them the properties that the markup passes. */
export function scriptsOf(name: string, text: string): string {
  const blanked = (part: string): string => part.replace(/[^\r\n]/g, " ");
  const found = [
    ...(name.endsWith(".astro") ? text.matchAll(FRONTMATTER) : []),
    ...text.matchAll(SCRIPT),
  ];
  let [code, markup] = ["", ""];
  for (const { index, 1: opening, 2: script } of found) {
    if (index < code.length) continue;
    const before = text.slice(code.length, index + opening!.length);
    markup += before;
    code += blanked(before) + (/json/i.test(opening!) ? blanked(script!) : script);
  }
  const passed = Array.from((markup + text.slice(code.length)).matchAll(PROPERTY), (match) => {
    const [key, value = key] = match.slice(1).filter((one) => one !== undefined);
    const name = key!.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
    return /^[\w$.?[\]]+$/.test(value!) ? `\n;({ ${JSON.stringify(name)}: ${value} });` : "";
  });
  return `${code}${passed.join("")}\nexport {};\n`;
}
