// Draw the implication graph of a conflict, which shows where the learned clause comes from.
//
// Each box is a step: a literal that is true. Arrows lead to it from the steps that forced it. A
// dashed line, the cut, divides the graph. On its left are the literals that the learned clause
// forbids together. On its right is what they force, from the top down to the clause that is false.
// A literal of level 0 depends on no guess, and is left out.
//
// A large graph is folded in two ways to fit on one screen. A step that only strikes out a
// candidate is hidden, and an arrow leads past it. And several steps become one box, a bundle.

// Sizes, in the units of the SVG.
const GRAPH_WIDTH = 640;
const CUT_X = 196; // from the left edge to the cut
const TOP_MARGIN = 36; // room for the labels
const ROW_HEIGHT = 40;
const BOX_WIDTH = 116;
const BOX_HEIGHT = 27;

const MIN_SCALE = 0.75; // in pixels per unit; a graph is not shrunk below this to fit the window

const MAX_BOXES_IN_ROW = 3;
const MAX_NAME_LENGTH = 13; // a longer name takes two lines of its box

// A graph that goes over one of these limits is folded.
const MAX_FORCED_STEPS = 12; // with more steps right of the cut, strike-outs are hidden
const MAX_OLDER_LITERALS = 4; // more literals from earlier levels become one bundle
const MAX_ROWS = 5; // with more, strike-outs are hidden, and then the middle rows become a bundle

// Return true if a box is a bundle, { members, name }, and not a single step.
const isBundle = (box) => "members" in box;

// Return the steps that a box stands for.
const stepsIn = (box) => (isBundle(box) ? box.members : [box]);

// Return true for a step that makes a variable false, and has just one cause.
const isStrikeOut = (step) => step.literal < 0 && causesOf(step).length === 1;

// Work out the boxes and arrows of a conflict's graph. With `isUnfolded`, no bundles are made.
//
// In the result, `left` is the set of boxes left of the cut, and `rows` has those right of it.
// `end` is the box of the false clause. `parentsOf(box)` gives the boxes that have an arrow to it.
function implicationGraph(conflict, isUnfolded) {
  const left = new Set(conflict.learned.map((literal) => trail.get(-literal)));
  const end = { clause: conflict.clause, level: conflict.decisions.length };
  const isRightOfCut = (step) => !left.has(step) && step.level > 0;
  const forced = withAllCauses(causesOf(end), (step) => !isRightOfCut(step)).filter(isRightOfCut);

  const hidden = new Set(); // the steps that an arrow leads past
  const bundleOf = new Map(); // the bundle of each step that is in one

  // Return the boxes that stand for these steps, each box once.
  const boxesFor = (steps) => [...new Set(steps.map((step) => bundleOf.get(step) ?? step))];

  // Return a step's causes. A cause that is hidden is replaced by its own causes.
  const visibleCausesOf = (step) =>
    causesOf(step).flatMap((cause) => (hidden.has(cause) ? visibleCausesOf(cause) : [cause]));

  // Return the boxes that have an arrow to this box.
  const parentsOf = (box) =>
    boxesFor(stepsIn(box).flatMap(visibleCausesOf)).filter(
      (parent) => parent.level !== 0 && parent !== box,
    );

  // Return the rows right of the cut, with the folding that has been done so far.
  const currentRows = () => {
    const visible = forced.filter((step) => !hidden.has(step));
    return arrangeInRows(boxesFor([...visible, end]), parentsOf);
  };

  // Return true if the graph is to be folded, and has too many rows.
  const isTooTall = () => !isUnfolded && currentRows().length > MAX_ROWS;

  // Put these steps into a new bundle with a name such as "7 steps", and return that bundle.
  const makeBundle = (steps, noun) => {
    const bundle = { members: steps, name: `${steps.length} ${noun}` };
    steps.forEach((step) => bundleOf.set(step, bundle));
    return bundle;
  };

  if (forced.length > MAX_FORCED_STEPS || isTooTall()) {
    forced.filter(isStrikeOut).forEach((step) => hidden.add(step));
  }
  const older = [...left].slice(1); // only a learned clause's first literal is of the newest level
  if (!isUnfolded && older.length > MAX_OLDER_LITERALS) left.add(makeBundle(older, "older"));
  let rows = currentRows();
  if (isTooTall()) {
    const middle = makeBundle(rows.slice(2, -2).flat(), "steps");
    rows = [...rows.slice(0, 2), [middle], ...rows.slice(-2)];
  }
  const [hasHiddenSteps, hasBundles] = [hidden.size > 0, bundleOf.size > 0];
  return { left, rows, end, parentsOf, hasHiddenSteps, hasBundles };
}

// Sort boxes into rows, so that each is below all of its parents. The boxes must be oldest first.
function arrangeInRows(boxes, parentsOf) {
  const rows = [];
  const rowOf = new Map();
  for (const box of boxes) {
    let row = Math.max(0, ...parentsOf(box).map((parent) => (rowOf.get(parent) ?? -1) + 1));
    while (rows[row]?.length >= MAX_BOXES_IN_ROW) row++;
    (rows[row] ??= []).push(box);
    rowOf.set(box, row);
  }
  return rows;
}

// Return a Map from each box of a graph to its place, { x, y, isBehindOthers }, where x and y are
// its centre. The boxes left of the cut stand in the order in which the rows first need them.
function placeBoxes({ left, rows, parentsOf }) {
  const column = [...new Set(rows.flat().flatMap(parentsOf))].filter((box) => left.has(box));
  const height = Math.max((rows.length - 1) * 1.1, (column.length - 1) * 0.82) * ROW_HEIGHT;
  const yOf = (index, count) =>
    TOP_MARGIN + BOX_HEIGHT / 2 + height * (count > 1 ? index / (count - 1) : 0.5);
  const places = new Map();
  column.forEach((box, index) => {
    places.set(box, { x: CUT_X / 2 - 8, y: yOf(index, column.length) });
  });
  const startX = CUT_X + 14;
  rows.forEach((row, rowIndex) => {
    // Boxes that are alone in their rows zigzag, so that an arrow can skip a row and stay visible.
    const zigzags = row.length === 1 && rowIndex < rows.length - 1;
    const shift = zigzags ? (rowIndex % 2 ? 0.22 : -0.22) : 0;
    row.forEach((box, index) => {
      const x = startX + (GRAPH_WIDTH - startX) * ((index + 0.5) / row.length + shift);
      places.set(box, { x, y: yOf(rowIndex, rows.length), isBehindOthers: index > 0 });
    });
  });
  return places;
}

// Return the SVG drawing of a graph. `onPick` is called with any box that the user clicks.
function graphView(graph, onPick) {
  const { left, rows, end, parentsOf } = graph;
  const places = placeBoxes(graph);
  const height = Math.max(...[...places.values()].map(({ y }) => y)) + ROW_HEIGHT * 0.45;
  const arrows = rows.flat().flatMap((box) =>
    parentsOf(box).map((parent) => {
      const pathBetween = left.has(parent) ? pathAcrossCut : pathDownwards;
      const d = pathBetween(places.get(parent), places.get(box));
      return svgElement("path", { d, class: "arrow", "data-to": box.literal ?? 0 });
    }),
  );
  const view = svgElement(
    "svg",
    { id: "graph", viewBox: `0 0 ${GRAPH_WIDTH} ${height}`, "aria-label": "Implication graph" },
    arrowHeadMarker(),
    svgElement("rect", { class: "side", width: CUT_X, height, rx: 8 }),
    svgElement("line", { class: "cut", x1: CUT_X, x2: CUT_X, y2: height }),
    svgElement("text", { class: "label", x: CUT_X / 2, y: 17 }, "these together"),
    svgElement("text", { class: "label cut", x: CUT_X + 22, y: 17 }, "cut"),
    svgElement("text", { class: "label", x: (CUT_X + GRAPH_WIDTH) / 2, y: 17 }, "force these"),
    ...arrows,
    ...[...places].map(([box, place]) => boxView(box, place, box === end, onPick)),
  );
  // The arrows that lead to the box under the pointer stand out.
  view.onpointerover = ({ target }) => {
    const literal = target.closest(".node")?.dataset.literal;
    arrows.forEach((arrow) => arrow.classList.toggle("near", arrow.dataset.to === literal));
  };
  return view;
}

// Shrink a folded graph, if one is shown, until the learned clause below it is in the window.
function fitGraphToWindow() {
  const view = document.querySelector("#graph.folded");
  if (!view) return;
  view.style.maxHeight = "";
  if (isOneColumn()) return; // below the grid, the user has to scroll in any case
  const excess = scrollY + placeOf(byId("learned")).bottom + SCROLL_MARGIN - innerHeight;
  const height = placeOf(view).height - excess;
  view.style.maxHeight = `${Math.max(height, view.viewBox.baseVal.height * MIN_SCALE)}px`;
}

// Return the SVG path of an arrow from a box left of the cut to the left side of a box in a row.
// It curves into a horizontal lane, which passes above any other boxes that are in the way.
function pathAcrossCut(from, to) {
  const bendX = CUT_X - 10;
  const laneY = to.y - (to.isBehindOthers ? ROW_HEIGHT * 0.6 : 0);
  const [endX, endY] = [to.x - BOX_WIDTH / 2 - 2, to.y - (to.isBehindOthers ? 8 : 0)];
  const start = `M${from.x + BOX_WIDTH / 2},${from.y}`;
  const intoLane = `C${bendX},${from.y} ${bendX},${laneY} ${bendX + 30},${laneY}`;
  const alongLane = `H${Math.max(endX - 30, bendX + 30)}`;
  const intoBox = `Q${endX - 16},${laneY} ${endX},${endY}`;
  return `${start} ${intoLane} ${alongLane} ${intoBox}`;
}

// Return the SVG path of a straight arrow from the bottom of one box to the top of a lower one.
function pathDownwards(from, to) {
  const endX = to.x + Math.sign(from.x - to.x) * (BOX_WIDTH / 2) * 0.4;
  return `M${from.x},${from.y + BOX_HEIGHT / 2} L${endX},${to.y - BOX_HEIGHT / 2 - 2}`;
}

// Return the SVG marker that clauses.css puts at the end of each arrow.
function arrowHeadMarker() {
  const size = { markerWidth: 9, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  const head = svgElement("path", { d: "M0,0 L9,4 L0,8 Z" });
  return svgElement("marker", { id: "head", ...size, refX: 8, refY: 4, orient: "auto" }, head);
}

// Return the drawing of one box at its place. `isEnd` is true for the box of the false clause.
// Pointing at a box lights up the cells of its clause, or its own cells if it has no clause.
function boxView(box, { x, y }, isEnd, onPick) {
  const { className, name, tooltip } = describeBox(box, isEnd);
  const isGuess = box.clause === GUESS;
  const [width, height] = [BOX_WIDTH, BOX_HEIGHT];
  const view = svgElement(
    "g",
    { class: `node ${className}`, transform: `translate(${x} ${y})`, tabindex: 0, role: "button" },
    svgElement("rect", { x: -width / 2, y: -height / 2, width, height, rx: isGuess ? 14 : 5 }),
    ...boxNameViews(name),
    svgElement("title", {}, tooltip),
  );
  view.classList.toggle("guess", isGuess);
  view.dataset.literal = box.literal ?? 0;
  const literals =
    isGuess || isBundle(box)
      ? stepsIn(box).map(({ literal }) => literal)
      : clauseNumbered(box.clause).literals;
  view.onpointerenter = view.onfocus = () => lightUp(candidatesIn(literals));
  view.onpointerleave = view.onblur = () => lightUp([]);
  view.onclick = () => onPick(box);
  view.onkeydown = (event) => event.key === "Enter" && onPick(box);
  return view;
}

// Return the CSS class, the name and the tooltip of a box.
function describeBox(box, isEnd) {
  if (isBundle(box)) return { className: "bundle", name: box.name, tooltip: "Click to unfold" };
  if (isEnd) {
    const tooltip = clauseNumbered(box.clause).words;
    return { className: "end", name: `#${box.clause} false`, tooltip };
  }
  const name = literalName(box.literal);
  return { className: levelClass(box.level), name, tooltip: reasonFor(box) };
}

// Return the lines of text in a box. A long name, such as a helper variable's, takes two lines in
// smaller letters. It is broken before its "=", or else at a space near its middle.
function boxNameViews(name) {
  if (name.length <= MAX_NAME_LENGTH) return [svgElement("text", { y: 5 }, name)];
  const breakAt = name.includes("=") ? name.indexOf("=") : name.indexOf(" ", name.length / 2 - 2);
  const size = Math.min(12, 185 / Math.max(breakAt, name.length - breakAt));
  const lines = [name.slice(0, breakAt), name.slice(breakAt)];
  return lines.map((line, i) => svgElement("text", { y: 12 * i - 2, "font-size": size }, line));
}
