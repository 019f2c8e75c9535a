// A variant's rules, drawn as setters draw them. A cell is 100 units wide.
//
// A rule's `look` names one of these figures, and any further words are classes for rules.css.

const centre = (cell) => [(cell % n) * 100 + 50, Math.floor(cell / n) * 100 + 50];
const middle = (list) =>
  [0, 1].map((i) => list.reduce((sum, c) => sum + centre(c)[i], 0) / list.length);
const along = ([x, y], [u, v], length) => {
  const share = length / (Math.hypot(u - x, v - y) || 1);
  return [x + (u - x) * share, y + (v - y) * share];
};
const stroke = (points, kind) => drawn("polyline", { points: points.join(" "), class: kind });
const disc = ([cx, cy], r, kind) => drawn("circle", { cx, cy, r, class: kind });
const square = ([x, y], side, kind, turn = 0) =>
  drawn("rect", {
    x: x - side / 2,
    y: y - side / 2,
    width: side,
    height: side,
    class: kind,
    transform: `rotate(${turn} ${x} ${y})`,
  });
const label = ([x, y], text, size, kind = "") =>
  drawn("text", { x, y, "font-size": size, class: kind }, text);
const symbolsOf = (values) => values.map((value) => data.symbols[value]);

function tip(from, to, size, kind) {
  const [x, y] = along(to, from, size);
  const [across, down] = [(y - to[1]) * 0.7, (to[0] - x) * 0.7];
  return stroke([[x + across, y + down], to, [x - across, y - down]], kind);
}

function dot(cells, value, usual, kind) {
  const number = value === usual ? [] : [label(middle(cells), value, 19, `on-${kind}`)];
  return [disc(middle(cells), value === usual ? 11 : 14, kind), ...number];
}

function chevrons(cell, isOutwards) {
  const [x, y] = centre(cell);
  const [from, to] = isOutwards ? [0, 46] : [99, 36];
  const ways = [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
  ];
  const marks = ways.map(([u, v]) =>
    tip([x + u * from, y + v * from], [x + u * to, y + v * to], 10, "thin"),
  );
  return [square([x, y], 100, "wash"), ...marks];
}

const withEnds = (cells, end) => [
  stroke(cells.map(centre), "slim"),
  ...[cells[0], cells.at(-1)].map(centre).map(end),
];

const FIGURES = {
  shade: ({ cells }) => cells.map((cell) => square(centre(cell), 100, "wash")),
  square: ({ cells }) => [square(centre(cells[0]), 76, "solid")],
  circle: ({ cells }) => [disc(centre(cells[0]), 40, "solid")],
  outwards: ({ cells }) => chevrons(cells[0], true),
  inwards: ({ cells }) => chevrons(cells[0], false),
  white: ({ cells, values }) => dot(cells, values[0], 1, "white"),
  black: ({ cells, values }) => dot(cells, values[0], 2, "black"),
  roman: ({ cells, total }) => [label(middle(cells), total === 10 ? "X" : "V", 34, "haloed")],
  line: ({ cells }) => [stroke(cells.map(centre), "thick")],
  thermometer: ({ cells }) => [
    stroke(cells.map(centre), "thick"),
    disc(centre(cells[0]), 38, "solid"),
  ],
  rings: ({ cells }) => withEnds(cells, (at) => disc(at, 40, "ring")),
  diamonds: ({ cells }) => withEnds(cells, (at) => square(at, 64, "ring", 45)),

  diagonal({ cells }) {
    const [first, last] = [cells[0], cells.at(-1)].map(centre);
    return [stroke([along(first, last, -70), along(last, first, -70)], "slim blue")];
  },

  pencil({ cells, values }) {
    const [x, y] = centre(cells[0]);
    return [label([x, y - 40], symbolsOf(values).join(""), 15, "haloed")];
  },

  quadruple({ cells, values }) {
    const [x, y] = middle(cells);
    const lines = [values.slice(0, 2), values.slice(2)].filter((some) => some.length);
    const top = y - (lines.length - 1) * 9;
    return [
      disc([x, y], 24, "white"),
      ...lines.map((some, i) => label([x, top + i * 18], symbolsOf(some).join(" "), 18)),
    ];
  },

  arrow({ cells, values: [size] }) {
    const [bulb, line] = [cells.slice(0, size).map(centre), cells.slice(size).map(centre)];
    const distance = ([x, y]) => Math.hypot(x - line[0][0], y - line[0][1]);
    const path = [bulb.toSorted((a, b) => distance(a) - distance(b))[0], ...line];
    const pill = [bulb[0], ...bulb];
    return [
      stroke(path, "slim"),
      tip(path.at(-2), path.at(-1), 22, "slim"),
      stroke(pill, "rim"),
      stroke(pill, "bulb"),
    ];
  },

  // Each side that no cell of the cage shares gets a piece of the dashed line.
  cage({ cells, total }) {
    const has = (cell, u, v) =>
      (cell % n) + u >= 0 && (cell % n) + u < n && cells.includes(cell + u + v * n);
    const sides = cells.flatMap((cell) =>
      [
        [0, 1],
        [1, 0],
        [0, -1],
        [-1, 0],
      ]
        .filter(([u, v]) => !has(cell, u, v))
        .map(([u, v]) => {
          const [x, y] = centre(cell);
          const reach = (s) =>
            (!has(cell, v * s, u * s) ? 44 : has(cell, u + v * s, v + u * s) ? 56 : 50) * s;
          return stroke(
            [-1, 1].map((s) => [x + u * 44 + v * reach(s), y + v * 44 + u * reach(s)]),
            "dashed",
          );
        }),
    );
    cells.forEach((cell) => byId(cellName(cell)).classList.add("caged"));
    const [x, y] = centre(Math.min(...cells));
    return total === null ? sides : [...sides, label([x - 35, y - 38], total, 20, "haloed")];
  },

  // The clue stands one step before the first cell. A diagonal of one cell is a corner's.
  margin({ cells, total, values, look }) {
    const [x, y] = centre(cells[0]);
    const [u, v] =
      cells.length > 1
        ? centre(cells[1])
        : [x + (x < 100 ? -100 : 100), y + (y < 100 ? 100 : -100)];
    const at = (share) => [x + (x - u) * share, y + (y - v) * share];
    const isSlanted = x !== u && y !== v;
    const pointer = isSlanted
      ? [stroke([at(0.72), at(0.53)], "thin"), tip(at(1), at(0.53), 9, "thin")]
      : [];
    const frame = look.includes("ringed")
      ? [disc(at(0.85), 26, "ring")]
      : look.includes("boxed")
        ? [square(at(0.85), 48, "ring")]
        : [];
    return [...pointer, ...frame, label(at(isSlanted ? 0.9 : 0.85), total ?? values[0], 30)];
  },
};

// Wide figures lie lowest, and clues on top.
const LAYERS = [
  "shade",
  "outwards",
  "inwards",
  "square",
  "circle",
  "line",
  "thermometer",
  "diagonal",
  "rings",
  "diamonds",
  "arrow",
];

function drawRules() {
  const figureOf = ({ look }) => look.split(" ")[0];
  const layer = (rule) =>
    LAYERS.includes(figureOf(rule)) ? LAYERS.indexOf(figureOf(rule)) : LAYERS.length;
  const rules = data.rules.filter(({ look }) => look).toSorted((a, b) => layer(a) - layer(b));
  const groups = rules.map((rule) =>
    drawn(
      "g",
      { class: rule.look.replace(/^/, "is-"), "data-kind": rule.kind },
      ...FIGURES[figureOf(rule)](rule),
    ),
  );
  grid.append(
    drawn(
      "svg",
      { id: "rules", viewBox: `0 0 ${100 * n} ${100 * n}`, "aria-hidden": true },
      ...groups,
    ),
  );
  byId("frame").classList.toggle(
    "with-margin",
    rules.some((rule) => figureOf(rule) === "margin"),
  );
  const meanings = new Map(data.rules.map(({ kind, meaning }) => [kind, meaning]));
  const legend = [...meanings].map(([kind, meaning]) =>
    element("li", {}, element("b", {}, kind), `: ${meaning}`),
  );
  byId("legend").append(...legend);
}
