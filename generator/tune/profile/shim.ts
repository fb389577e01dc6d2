// A script such as `NODE_OPTIONS=--max-old-space-size=8192 node app.js` replaces the variable that
// carries the probe. So a `node` of ours comes first on the PATH, and puts the probe back.
import fs from "node:fs";
import path from "node:path";

function quoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

function script(folder: string, flag: string): string {
  return `#!/bin/sh
case "$NODE_OPTIONS" in
  *${quoted(flag)}*) ;;
  *) export NODE_OPTIONS=${quoted(flag)}" $NODE_OPTIONS" ;;
esac
# The real one comes later on the PATH. One that comes earlier has sent us here.
rest=":$PATH:"
rest=\${rest##*:${quoted(folder)}:}
node=$(PATH="\${rest%:}"; command -v node) || { echo "node: not found" >&2; exit 127; }
exec "$node" "$@"
`;
}

/** The PATH with a `node` in `folder` that preloads by `flag`, if the system can run one. */
export function pathWithShim(folder: string, flag: string): { PATH?: string } {
  const { PATH } = process.env;
  if (process.platform === "win32" || !PATH || !fs.existsSync("/bin/sh")) return {};
  const bin = path.join(folder, "bin");
  fs.mkdirSync(bin);
  fs.writeFileSync(path.join(bin, "node"), script(bin, flag), { mode: 0o755 });
  return { PATH: `${bin}:${PATH}` };
}
