// The part of the implication graph that a conflict's clause is learned from.
//
// Left of the cut are the literals that the learned clause forbids together. Right of it is what
// they force, from the top down to the false clause. Level 0 always holds, and is left out.
//
// To fit one screen, the graph is folded. A bundle is one box that stands for several steps.

const GRAPH = { width: 640, row: 40, node: 116, height: 27, cut: 196, top: 36, across: 3 };
const MOST_IN_FULL = 12; // steps right of the cut; with more, plain strike-outs fold into arrows
const MOST_OLDER = 4; // literals from earlier levels; more become a bundle
const MOST_ROWS = 5; // with more, those in the middle become a bundle

function graphView(conflict, isUnfolded, onPick) {
  const cut = new Set(conflict.learned.map((literal) => truths.get(-literal)));
  const end = { clause: conflict.clause, level: conflict.decisions.length };
  const isOutside = (step) => cut.has(step) || !step.level;
  const inside = needed(causesOf(end), isOutside).filter((step) => !isOutside(step));

  const strikes = new Set(); // that only an arrow shows
  const bundleOf = new Map();
  const members = (step) => step.members ?? [step];
  const through = (step) => (strikes.has(step) ? causesOf(step).flatMap(through) : [step]);
  const boxes = (steps) => [...new Set(steps.map((step) => bundleOf.get(step) ?? step))];
  const parents = (box) =>
    boxes(members(box).flatMap(causesOf).flatMap(through)).filter((s) => s.level !== 0 && s !== box);
  const right = () => boxes([...inside.filter((step) => !strikes.has(step)), end]);
  const bundle = (steps, name) => {
    const box = { members: steps, name: `${steps.length} ${name}` };
    steps.forEach((step) => bundleOf.set(step, box));
    return box;
  };

  const isTall = () => !isUnfolded && rowsOf(right(), parents).length > MOST_ROWS;
  const isStrike = (step) => step.literal < 0 && causesOf(step).length === 1;
  if (inside.length > MOST_IN_FULL || isTall()) inside.filter(isStrike).forEach((s) => strikes.add(s));
  const older = [...cut].slice(1);
  if (!isUnfolded && older.length > MOST_OLDER) cut.add(bundle(older, "older"));
  let rows = rowsOf(right(), parents);
  if (isTall()) {
    rows = [...rows.slice(0, 2), [bundle(rows.slice(2, -2).flat(), "steps")], ...rows.slice(-2)];
  }

  const shown = rows.flat();
  const places = layOut(rows, parents, cut);
  const height = Math.max(...[...places.values()].map(({ y }) => y)) + GRAPH.row * 0.45;
  const arrows = shown.flatMap((to) => parents(to).map((from) => arrow(from, to, places, cut)));
  const nodes = [...places].map(([step, place]) => node(step, place, step === end, onPick));
  const view = drawn(
    "svg",
    { id: "graph", viewBox: `0 0 ${GRAPH.width} ${height}`, "aria-label": "Implication graph" },
    arrowHead(),
    drawn("rect", { class: "side", width: GRAPH.cut, height, rx: 8 }),
    drawn("line", { class: "cut", x1: GRAPH.cut, x2: GRAPH.cut, y2: height }),
    drawn("text", { class: "label", x: GRAPH.cut / 2, y: 17 }, "these together"),
    drawn("text", { class: "label cut", x: GRAPH.cut + 22, y: 17 }, "cut"),
    drawn("text", { class: "label", x: (GRAPH.cut + GRAPH.width) / 2, y: 17 }, "force these"),
    ...arrows,
    ...nodes,
  );
  view.onpointerover = ({ target }) => {
    const literal = target.closest(".node")?.dataset.literal;
    arrows.forEach((each) => each.classList.toggle("near", each.dataset.to === literal));
  };
  return { view, hasStrikes: strikes.size > 0, hasBundles: bundleOf.size > 0 };
}

// A step stands below all that force it.
function rowsOf(steps, parents) {
  const rows = [];
  const rowOf = new Map();
  for (const step of steps) {
    let row = Math.max(0, ...parents(step).map((each) => (rowOf.get(each) ?? -1) + 1));
    while (rows[row]?.length >= GRAPH.across) row++;
    (rows[row] ??= []).push(step);
    rowOf.set(step, row);
  }
  return rows;
}

// The literals of the cut stand in the order of their first use.
function layOut(rows, parents, cut) {
  const left = [...new Set(rows.flat().flatMap(parents))].filter((each) => cut.has(each));
  const height = Math.max((rows.length - 1) * 1.1, (left.length - 1) * 0.82) * GRAPH.row;
  const down = (index, count) =>
    GRAPH.top + GRAPH.height / 2 + height * (count > 1 ? index / (count - 1) : 0.5);
  const places = new Map(
    left.map((s, i) => [s, { x: GRAPH.cut / 2 - 8, y: down(i, left.length) }]),
  );
  rows.forEach((row, index) =>
    row.forEach((step, at) => {
      const sway = row.length === 1 && index < rows.length - 1 ? (index % 2) * 0.44 - 0.22 : 0;
      const x = GRAPH.cut + 14 + (GRAPH.width - GRAPH.cut - 14) * ((at + 0.5) / row.length + sway);
      places.set(step, { x, y: down(index, rows.length), isBehind: at > 0 });
    }),
  );
  return places;
}

function arrow(from, to, places, cut) {
  const [a, b] = [places.get(from), places.get(to)];
  const [side, half] = [GRAPH.node / 2, GRAPH.height / 2];
  const [bend, door] = [GRAPH.cut - 10, b.x - side - 2];
  const lane = b.y - (b.isBehind ? GRAPH.row * 0.6 : 0); // it passes above the row's other boxes
  const across = `C${bend},${a.y} ${bend},${lane} ${bend + 30},${lane} H${Math.max(door - 30, bend + 30)}`;
  const d = cut.has(from)
    ? `M${a.x + side},${a.y} ${across} Q${door - 16},${lane} ${door},${b.y - (b.isBehind ? 8 : 0)}`
    : `M${a.x},${a.y + half} L${b.x + Math.sign(a.x - b.x) * side * 0.4},${b.y - half - 2}`;
  return drawn("path", { d, class: "arrow", "data-to": to.literal ?? 0 });
}

function arrowHead() {
  const size = { markerWidth: 9, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  const head = drawn("path", { d: "M0,0 L9,4 L0,8 Z" });
  return drawn("marker", { id: "head", ...size, refX: 8, refY: 4, orient: "auto" }, head);
}

function node(step, { x, y }, isEnd, onPick) {
  const { node: width, height } = GRAPH;
  const isGuess = step.clause === 0;
  const kind = isEnd ? "end" : step.members ? "bundle" : levelClass(step.level);
  const name = isEnd ? `#${step.clause} false` : (step.name ?? literalName(step.literal));
  const reason = () => (isEnd ? clauses[step.clause - 1].words : reasonFor(step));
  const view = drawn(
    "g",
    { class: `node ${kind}`, transform: `translate(${x} ${y})`, tabindex: 0, role: "button" },
    drawn("rect", { x: -width / 2, y: -height / 2, width, height, rx: isGuess ? 14 : 5 }),
    ...nameView(name),
    drawn("title", {}, step.members ? "Click to unfold" : reason()),
  );
  view.classList.toggle("guess", isGuess);
  view.dataset.literal = step.literal ?? 0;
  const literals = (step.members ?? [step]).map(({ literal }) => literal);
  const about = step.clause ? clauses[step.clause - 1] : { literals };
  view.onpointerenter = view.onfocus = () => light(candidatesIn(about));
  view.onpointerleave = view.onblur = () => light([]);
  view.onclick = () => onPick(step);
  view.onkeydown = (event) => event.key === "Enter" && onPick(step);
  return view;
}

// A long name, such as a helper's, takes two lines.
function nameView(name) {
  if (name.length <= 13) return [drawn("text", { y: 5 }, name)];
  const at = name.includes("=") ? name.indexOf("=") : name.indexOf(" ", name.length / 2 - 2);
  const size = Math.min(12, 185 / Math.max(at, name.length - at));
  const lines = [name.slice(0, at), name.slice(at)];
  return lines.map((line, i) => drawn("text", { y: 12 * i - 2, "font-size": size }, line));
}
