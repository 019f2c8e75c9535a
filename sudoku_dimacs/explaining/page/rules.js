// Draw the rules of a variant puzzle over the grid: cages, thermometers, dots, arrows and so on.
//
// A rule is { kind, cells, total, values, look, meaning }. Its `look`, such as "line green", comes
// from its Variant in encoding/variants/. The first word names one of the FIGURES below, and any
// further words are CSS classes. The classes, such as "green" and "thick", are in rules.css.
//
// The drawing is one SVG in which a cell is 100 units wide. A point is a pair [x, y].

// The steps [across, down] from a cell to its four neighbours.
const DIRECTIONS = [
  [0, 1],
  [1, 0],
  [0, -1],
  [-1, 0],
];

// Return the point at the centre of a cell.
const centre = (cell) => [(cell % n) * 100 + 50, Math.floor(cell / n) * 100 + 50];

// Return the point in the middle of some cells, such as the corner where four of them meet.
function midpoint(cells) {
  const mean = (axis) => cells.reduce((sum, cell) => sum + centre(cell)[axis], 0) / cells.length;
  return [mean(0), mean(1)];
}

// Return the point at this distance from the first point, on the way to the second.
function towards([x, y], [toX, toY], distance) {
  const share = distance / (Math.hypot(toX - x, toY - y) || 1);
  return [x + (toX - x) * share, y + (toY - y) * share];
}

// Return a line through these points.
function polyline(points, className) {
  return svgElement("polyline", { points: points.join(" "), class: className });
}

// Return a circle of radius r around a point.
const circle = ([cx, cy], r, className) => svgElement("circle", { cx, cy, r, class: className });

// Return a square around a point, rotated by so many degrees.
function square([x, y], side, className, degrees = 0) {
  return svgElement("rect", {
    x: x - side / 2,
    y: y - side / 2,
    width: side,
    height: side,
    class: className,
    transform: `rotate(${degrees} ${x} ${y})`,
  });
}

// Return a text that is centred on a point.
function label([x, y], text, size, className = "") {
  return svgElement("text", { x, y, "font-size": size, class: className }, text);
}

// Return these digits as the puzzle writes them.
const symbolsOf = (digits) => digits.map((digit) => data.symbols[digit]);

// Return the V-shaped head of an arrow that comes from one point and ends at the other.
function arrowTip(from, to, size, className) {
  const [x, y] = towards(to, from, size);
  const [across, down] = [(y - to[1]) * 0.7, (to[0] - x) * 0.7]; // at right angles to the arrow
  return polyline([[x + across, y + down], to, [x - across, y - down]], className);
}

// Return a white or a black dot between two cells. It shows its value unless that is the usual one.
function dot(cells, value, usualValue, colour) {
  const point = midpoint(cells);
  if (value === usualValue) return [circle(point, 11, colour)];
  const number = label(point, value, 19, `numbered on-${colour}`);
  return [circle(point, 14, `numbered ${colour}`), number];
}

// Return a shaded cell with an arrow tip at each side. The tips point outwards or inwards.
function chevrons(cell, pointOutwards) {
  const [x, y] = centre(cell);
  const [from, to] = pointOutwards ? [0, 46] : [99, 36]; // distances from the centre
  const tips = DIRECTIONS.map(([across, down]) => {
    const at = (distance) => [x + across * distance, y + down * distance];
    return arrowTip(at(from), at(to), 10, "thin");
  });
  return [square([x, y], 100, "wash"), ...tips];
}

// Return a line through the cells, with a shape at each end that `drawEnd` makes from a point.
function lineWithEnds(cells, drawEnd) {
  const points = cells.map(centre);
  return [polyline(points, "slim"), drawEnd(points[0]), drawEnd(points.at(-1))];
}

// The figures, by name. Each is a function that takes a rule, and returns a list of SVG elements.
const FIGURES = {
  // Shade all of the rule's cells.
  shade: ({ cells }) => cells.map((cell) => square(centre(cell), 100, "wash")),

  // Draw the square of an even cell, or the circle of an odd one.
  square: ({ cells }) => [square(centre(cells[0]), 76, "solid")],
  circle: ({ cells }) => [circle(centre(cells[0]), 40, "solid")],

  // Draw a maximum, or a minimum.
  outwards: ({ cells }) => chevrons(cells[0], true),
  inwards: ({ cells }) => chevrons(cells[0], false),

  // Draw a Kropki dot, or a Roman numeral, between two cells.
  white: ({ cells, values }) => dot(cells, values[0], 1, "white"),
  black: ({ cells, values }) => dot(cells, values[0], 2, "black"),
  roman: ({ cells, total }) => [label(midpoint(cells), total === 10 ? "X" : "V", 34, "haloed")],

  // Draw a thick line through the cells. A thermometer also has a bulb in its first cell.
  line: ({ cells }) => [polyline(cells.map(centre), "thick")],
  thermometer: ({ cells }) => [
    polyline(cells.map(centre), "thick"),
    circle(centre(cells[0]), 38, "solid"),
  ],

  // Draw a line with a ring, or with a diamond, at each end.
  rings: ({ cells }) => lineWithEnds(cells, (point) => circle(point, 40, "ring")),
  diamonds: ({ cells }) => lineWithEnds(cells, (point) => square(point, 64, "ring", 45)),

  // Draw a diagonal. It goes on past the centres of its end cells, to the corners of the grid.
  diagonal({ cells }) {
    const [first, last] = [cells[0], cells.at(-1)].map(centre);
    return [polyline([towards(first, last, -70), towards(last, first, -70)], "slim blue")];
  },

  // Write the digits that a cell may hold along its top edge.
  pencil({ cells, values }) {
    const [x, y] = centre(cells[0]);
    return [label([x, y - 40], symbolsOf(values).join(""), 15, "haloed")];
  },

  // Draw a circle on the corner between the cells, with the rule's digits in one or two lines.
  quadruple({ cells, values }) {
    const [x, y] = midpoint(cells);
    const lines = [values.slice(0, 2), values.slice(2)].filter((digits) => digits.length);
    const firstY = y - (lines.length - 1) * 9;
    return [
      circle([x, y], 24, "white"),
      ...lines.map((digits, i) => label([x, firstY + i * 18], symbolsOf(digits).join(" "), 18)),
    ];
  },

  // Draw an arrow with its bulb. The shaft starts in the bulb's cell that is nearest to it.
  arrow({ cells, values: [bulbLength] }) {
    const bulb = cells.slice(0, bulbLength).map(centre);
    const shaft = cells.slice(bulbLength).map(centre);
    const distance = ([x, y]) => Math.hypot(x - shaft[0][0], y - shaft[0][1]);
    const [nearest] = [...bulb].sort((a, b) => distance(a) - distance(b));
    const path = [nearest, ...shaft];
    // The bulb is a very thick line with round ends, and a thinner blank one on top of that.
    // Its first point is repeated, because a line of a single point would not be drawn.
    const bulbPath = [bulb[0], ...bulb];
    return [
      polyline(path, "slim"),
      arrowTip(path.at(-2), path.at(-1), 22, "slim"),
      polyline(bulbPath, "rim"),
      polyline(bulbPath, "bulb"),
    ];
  },

  // Draw a killer cage's dashed outline, with its total in the corner of its first cell.
  // The total is not part of the SVG, so that it can keep a legible size in a small grid.
  cage({ cells, total }) {
    const outline = cells.flatMap((cell) => cageSides(cells, cell));
    cells.forEach((cell) => byId(cellName(cell)).classList.add("caged"));
    if (total !== null) {
      byId(cellName(Math.min(...cells))).append(element("span", { className: "total" }, total));
    }
    return outline;
  },

  // Write a clue in the margin, one step before the first of its cells. A diagonal's clue gets a
  // small arrow. The words "ringed" and "boxed" in the look put a frame around the clue.
  margin({ cells, total, values, look }) {
    const [x, y] = centre(cells[0]);
    // A clue with only one cell is for a diagonal that cuts across a corner of the grid.
    const pastCorner = [x + (x < 100 ? -100 : 100), y + (y < 100 ? 100 : -100)];
    const [nextX, nextY] = cells.length > 1 ? centre(cells[1]) : pastCorner;
    const back = (steps) => [x + (x - nextX) * steps, y + (y - nextY) * steps];
    const isDiagonal = x !== nextX && y !== nextY;
    const parts = [];
    if (isDiagonal) {
      parts.push(polyline([back(0.72), back(0.53)], "thin"));
      parts.push(arrowTip(back(1), back(0.53), 9, "thin"));
    }
    if (look.includes("ringed")) parts.push(circle(back(0.85), 26, "ring"));
    if (look.includes("boxed")) parts.push(square(back(0.85), 48, "ring"));
    return [...parts, label(back(isDiagonal ? 0.9 : 0.85), total ?? values[0], 30)];
  },
};

// Return a dashed line for each side of this cell at which its cage ends.
// The outline runs just inside the cage, 44 units from the centres of the cells.
function cageSides(cage, cell) {
  const [x, y] = centre(cell);
  const isInCage = (across, down) => {
    const column = (cell % n) + across;
    return column >= 0 && column < n && cage.includes(cell + across + down * n);
  };
  const outerSides = DIRECTIONS.filter(([across, down]) => !isInCage(across, down));
  return outerSides.map(([across, down]) => {
    const ends = [-1, 1].map((sign) => {
      // From the middle of the side, go along it to one of its two ends.
      const [alongX, alongY] = [down * sign, across * sign];
      let length = 50; // the outline goes straight on in the next cell
      if (!isInCage(alongX, alongY)) length = 44; // it turns at an outer corner
      else if (isInCage(across + alongX, down + alongY)) length = 56; // it turns at an inner corner
      return [x + across * 44 + alongX * length, y + down * 44 + alongY * length];
    });
    return polyline(ends, "dashed");
  });
}

// The figures in the order in which they are drawn, so that wide ones do not cover narrow ones.
// Those that are not listed, such as dots and clues, go on top.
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

// Return the name of a rule's figure, or "" for a rule that is not drawn, such as anti-knight.
const figureOf = (rule) => rule.look.split(" ")[0];

// Return the layer of a rule's figure. Layer 0 is the lowest.
function layerOf(rule) {
  const index = LAYERS.indexOf(figureOf(rule));
  return index >= 0 ? index : LAYERS.length;
}

// Draw all of the puzzle's variant rules over the grid, and list their meanings below it.
function drawRules() {
  const rules = data.rules.filter(figureOf).sort((a, b) => layerOf(a) - layerOf(b));
  const groups = rules.map((rule) => {
    // The prefix keeps a figure's name, such as "arrow", apart from the page's other classes.
    const attributes = { class: `is-${rule.look}`, "data-kind": rule.kind };
    return svgElement("g", attributes, ...FIGURES[figureOf(rule)](rule));
  });
  const viewBox = `0 0 ${100 * n} ${100 * n}`;
  grid.append(svgElement("svg", { id: "rules", viewBox, "aria-hidden": true }, ...groups));
  byId("frame").classList.toggle("with-drawings", rules.length > 0);
  const needsMargin = rules.some((rule) => figureOf(rule) === "margin");
  byId("frame").classList.toggle("with-margin", needsMargin);

  const meanings = new Map(data.rules.map(({ kind, meaning }) => [kind, meaning]));
  for (const [kind, meaning] of meanings) {
    byId("legend").append(element("li", {}, element("b", {}, kind), `: ${meaning}`));
  }
}
