import { againstBaseline, counterpart, rounded, type Runs, shortName } from "./figures.js";

const [WIDTH, LEFT, RIGHT, TOP, STEP] = [860, 290, 780, 86, 26];
const TICKS = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50];

// Shapes as well as colours, for readers who cannot tell the colours apart.
const MARKS = [
  '<circle r="5.5" fill="#0072b2"/>',
  '<rect x="-4" y="-4" width="8" height="8" fill="none" stroke="#009e73" stroke-width="1.8"/>',
  '<path d="M0 -5.5 5 4 -5 4Z" fill="none" stroke="#d55e00" stroke-width="1.8"/>',
  '<path d="M0 -5.5 5.5 0 0 5.5 -5.5 0Z" fill="none" stroke="#7b3294" stroke-width="1.8"/>',
  '<path d="M-4.5 -4.5 4.5 4.5M-4.5 4.5 4.5 -4.5" stroke="#555" stroke-width="1.8"/>',
];

function xOf(ratio: number): number {
  const [least, most] = [TICKS[0]!, TICKS.at(-1)!];
  const share = Math.log(Math.min(Math.max(ratio, least), most) / least) / Math.log(most / least);
  return Math.round(LEFT + share * (RIGHT - LEFT));
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;
}

function mark(engine: number, x: number, y: number): string {
  return `<g transform="translate(${x} ${y})">${MARKS[engine]}</g>`;
}

/** An SVG dot plot, on a log scale, of the rows that have a `chart` label. */
export function chart(runs: Runs): string {
  const engines = Object.entries(runs);
  const rows = engines[0]![1].filter((row) => row.chart);
  const bottom = TOP + rows.length * STEP;
  const parts = [
    `<rect width="${WIDTH}" height="${bottom + 52}" fill="#fff"/>`,
    `<rect x="${LEFT}" y="${TOP}" width="${xOf(1) - LEFT}" height="${bottom - TOP}" fill="#fbeee8"/>`,
    text(
      16,
      28,
      "How many times faster than the usual choice",
      'font-size="17" font-weight="bold"',
    ),
    text(WIDTH - 16, TOP - 6, shortName(engines[0]![0]), 'text-anchor="end" fill="#0072b2"'),
    text(xOf(1) - 8, bottom + 38, "← smallgen is slower", 'text-anchor="end"'),
    text(xOf(1) + 8, bottom + 38, "smallgen is faster →"),
    ...engines.flatMap(([engine], i) => [
      mark(i, LEFT + 6 + i * 95, 54),
      text(LEFT + 18 + i * 95, 58, shortName(engine)),
    ]),
    ...TICKS.flatMap((tick) => [
      `<path d="M${xOf(tick)} ${TOP}V${bottom}" stroke="${tick === 1 ? "#444" : "#ddd"}"/>`,
      text(xOf(tick), bottom + 17, `${tick}×`, 'text-anchor="middle"'),
    ]),
    ...rows.flatMap((row, index) => {
      const y = TOP + (index + 0.5) * STEP;
      const figures = engines.flatMap(([, results], engine) => {
        const result = counterpart(results, row);
        return result ? { engine, ...againstBaseline(result) } : [];
      });
      const { rival, ratio } = figures[0]!;
      const label = figures.every((one) => one.rival === rival) ? rival : "the fastest rival";
      const marks = figures.map((one) => mark(one.engine, xOf(one.ratio), y));
      return [
        `<path d="M${LEFT} ${y}H${RIGHT}" stroke="#e6e6e6" stroke-dasharray="2 3"/>`,
        text(
          LEFT - 10,
          y + 4,
          `${row.chart} <tspan fill="#666" font-size="11">vs ${label}</tspan>`,
          'text-anchor="end"',
        ),
        text(WIDTH - 16, y + 4, `${rounded(ratio)}×`, 'text-anchor="end" fill="#0072b2"'),
        ...marks.reverse(),
      ];
    }),
  ];
  const root = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 52}" width="${WIDTH}"`;
  return `<svg ${root} font-family="sans-serif" font-size="13" fill="#222">\n${parts.join("\n")}\n</svg>\n`;
}
