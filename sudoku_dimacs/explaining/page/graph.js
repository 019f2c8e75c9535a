// The part of the implication graph that a conflict's clause is learned from.
//
// Left of the cut are the literals that the learned clause forbids together. Right of it is what
// they force, from the top down to the false clause. Level 0 always holds, and is left out.

const GRAPH = { width: 640, row: 40, node: 116, height: 27, cut: 196, top: 40, across: 3 };
const MOST_IN_FULL = 12; // steps right of the cut; with more, plain strike-outs fold into arrows

function graphView(conflict, onPick) {
  const cut = new Set(conflict.learned.map((literal) => truths.get(-literal)));
  const end = { clause: conflict.clause, level: conflict.decisions.length };
  const isOutside = (step) => cut.has(step) || !step.level;
  const inside = needed(causesOf(end), isOutside).filter((step) => !isOutside(step));
  const isStrike = (step) => step.literal < 0 && causesOf(step).length === 1;
  const folded = new Set(inside.length > MOST_IN_FULL ? inside.filter(isStrike) : []);
  const unfold = (step) => (folded.has(step) ? causesOf(step).flatMap(unfold) : [step]);
  const parents = (step) => [...new Set(causesOf(step).flatMap(unfold))].filter((s) => s.level);

  const shown = [...inside.filter((step) => !folded.has(step)), end];
  const places = layOut(shown, parents, cut);
  const height = Math.max(...[...places.values()].map(({ y }) => y)) + GRAPH.row * 0.6;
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
  return { view, folded: folded.size };
}

// A step stands below all that force it, and a literal of the cut beside its first use.
function layOut(steps, parents, cut) {
  const rows = [];
  const rowOf = new Map();
  const left = [];
  for (const step of steps) {
    left.push(...parents(step).filter((each) => cut.has(each) && !left.includes(each)));
    let row = Math.max(0, ...parents(step).map((each) => (rowOf.get(each) ?? -1) + 1));
    while (rows[row]?.length >= GRAPH.across) row++;
    (rows[row] ??= []).push(step);
    rowOf.set(step, row);
  }
  const used = rows.filter(Boolean);
  const height = Math.max((used.length - 1) * 1.2, (left.length - 1) * 0.82) * GRAPH.row;
  const down = (index, count) =>
    GRAPH.top + GRAPH.height / 2 + height * (count > 1 ? index / (count - 1) : 0.5);
  const places = new Map(
    left.map((s, i) => [s, { x: GRAPH.cut / 2 - 8, y: down(i, left.length) }]),
  );
  used.forEach((row, index) =>
    row.forEach((step, at) => {
      const sway = row.length === 1 && index < used.length - 1 ? (index % 2) * 0.44 - 0.22 : 0;
      const x = GRAPH.cut + 14 + (GRAPH.width - GRAPH.cut - 14) * ((at + 0.5) / row.length + sway);
      places.set(step, { x, y: down(index, used.length), isBehind: at > 0 });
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
  const kind = isEnd ? "end" : `${levelClass(step.level)} ${step.clause ? "" : "guess"}`;
  const view = drawn(
    "g",
    { class: `node ${kind}`, transform: `translate(${x} ${y})`, tabindex: 0, role: "button" },
    drawn("rect", { x: -width / 2, y: -height / 2, width, height, rx: step.clause ? 5 : 14 }),
    drawn("text", { y: 5 }, isEnd ? `#${step.clause} false` : literalName(step.literal)),
    drawn("title", {}, isEnd ? clauses[step.clause - 1].words : reasonFor(step)),
  );
  view.dataset.literal = step.literal ?? 0;
  const about = step.clause ? clauses[step.clause - 1] : { literals: [step.literal] };
  view.onpointerenter = view.onfocus = () => light(candidatesIn(about));
  view.onpointerleave = view.onblur = () => light([]);
  view.onclick = () => onPick(step);
  view.onkeydown = (event) => event.key === "Enter" && onPick(step);
  return view;
}
