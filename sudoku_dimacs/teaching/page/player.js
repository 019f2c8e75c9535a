// Stepping through the propagation. Stage 0 is the givens, and then each forced cell is a stage.
// The last two stages are where propagation ends, and the solver's answer.

const PAUSE = 900; // milliseconds for each stage
const STUCK = data.steps.length + 1;
const ANSWER = STUCK + 1;
const slider = byId("slider");
let stage = 0;
let timer = null;

const paragraph = (text, className = "") => element("p", { className }, text);

// All that propagation has made true before it comes to the next stage's cell.
function forcedSoFar() {
  const next = data.steps[stage];
  const variable = next && variablesOf[next.cell].get(next.digit);
  const end = data.forced.findIndex(([literal]) => literal === variable);
  return data.forced.slice(0, end < 0 ? undefined : end).map(([literal]) => literal);
}

function solutionLiterals() {
  return Object.entries(data.candidates).map(([variable, [cell, digit]]) =>
    data.solution[cell] === digit ? Number(variable) : -variable,
  );
}

function go(wanted) {
  stage = Math.max(0, Math.min(ANSWER, wanted));
  truths = new Set(forcedSoFar());
  for (const className of ["reason", "newest", "wrong", "searched"]) highlight(className, []);
  light([]);
  showDigits(data.givens.map((_, cell) => heldBy(cell)));
  const tell = { 0: tellStart, [STUCK]: tellEnding, [ANSWER]: tellAnswer }[stage] ?? tellStep;
  byId("story").replaceChildren(...tell());
  explorer.querySelectorAll(".literal").forEach(showValue);
  slider.value = stage;
  byId("first").ariaDisabled = byId("back").ariaDisabled = String(stage === 0);
  byId("next").ariaDisabled = byId("last").ariaDisabled = String(stage === ANSWER);
}

function tellStart() {
  const rule = "When all but one of a clause's literals are false, the last one must be true.";
  const givens = counted(data.givens.filter(Boolean).length, "given");
  return [
    element("h2", {}, "Unit propagation"),
    paragraph(`${rule} A solver applies this rule for as long as it can, before it ever guesses.`),
    paragraph(`From ${givens}, it fills ${counted(data.steps.length, "cell")}. Press Next or Play.`),
    paragraph("The small digits are the variables that are not yet false.", "faint"),
  ];
}

function tellStep() {
  const { cell, digit, clause, reason } = data.steps[stage - 1];
  highlight("reason", candidatesIn(clauses[clause - 1]));
  highlight("newest", whole([cell]));
  const title = `Step ${stage} of ${data.steps.length}: ${candidateName(cell, digit)}`;
  return [
    element("h2", {}, title),
    paragraph(`${reason[0].toUpperCase()}${reason.slice(1)}.`),
    clauseView(clauses[clause - 1]),
  ];
}

function tellEnding() {
  const title = data.conflict ? "A conflict" : "No more is forced";
  const told = [element("h2", {}, title), paragraph(data.ending)];
  if (!data.conflict) return told;
  highlight("wrong", candidatesIn(clauses[data.conflict - 1]));
  return [...told, clauseView(clauses[data.conflict - 1])];
}

function tellAnswer() {
  if (!data.solution) return tellConflict();
  const open = [...data.givens.keys()].filter((cell) => !heldBy(cell));
  truths = new Set(solutionLiterals());
  showDigits(data.solution);
  highlight("searched", whole(open));
  const search = `Search filled the last ${counted(open.length, "cell")}, shown in green.`;
  return [
    element("h2", {}, "The solver's solution"),
    paragraph(open.length ? search : "It is the grid that propagation found."),
    paragraph("It has been checked against the rules and the givens.", "faint"),
  ];
}

function tellConflict() {
  const givens = data.conflictingGivens;
  const names = givens.map((cell) => candidateName(cell, data.givens[cell]));
  showDigits(data.givens, false);
  highlight("wrong", whole(givens));
  const these = `These givens conflict, and none of them can be dropped: ${names.join(", ")}.`;
  return [
    element("h2", {}, "There is no solution"),
    paragraph(givens.length ? these : "The rules conflict even without any givens."),
  ];
}

function play(playing) {
  clearInterval(timer);
  timer = playing ? setInterval(advance, PAUSE) : null;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (playing) go(stage === ANSWER ? 0 : stage + 1);
}

function advance() {
  go(stage + 1);
  if (stage === ANSWER) play(false);
}

function jump(wanted) {
  play(false);
  go(wanted);
}

function switchTheme() {
  const style = document.documentElement.style;
  const usual = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || usual) === "dark" ? "light" : "dark";
}

const actions = {
  first: () => jump(0),
  back: () => jump(stage - 1),
  play: () => play(!timer),
  next: () => jump(stage + 1),
  last: () => jump(ANSWER),
  theme: switchTheme,
};
for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;

// A presenter's remote sends the arrows.
const keys = { n: actions.next, b: actions.back, p: actions.play, escape: showFormula };
Object.assign(keys, { arrowright: actions.next, arrowleft: actions.back });
document.onkeydown = (event) => {
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  const slides = event.target === slider && event.key.startsWith("Arrow");
  if (!event.defaultPrevented && !modified && !slides) keys[event.key.toLowerCase()]?.();
};
slider.max = ANSWER;
slider.oninput = () => jump(Number(slider.value));

byId("summary").textContent =
  `${counted(data.variableCount, "variable")} and ${counted(clauses.length, "clause")}` +
  ` in ${data.encoding}`;
buildGrid();
showFormula();
go(0);
