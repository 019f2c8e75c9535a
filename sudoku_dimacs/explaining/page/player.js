// Stepping through the stages, and switching between encodings.

const PAUSE = 900; // milliseconds for each stage
const slider = byId("slider");
let stages;
let stage = 0;
let timer = null;

function load(chosen) {
  play(false);
  loadFormula(chosen);
  stages = makeStages();
  slider.max = stages.length - 1;
  const own = counted(clauses.filter(({ family }) => family !== LEARNED).length, "clause");
  const several = data.unique === false ? "; the puzzle has several solutions" : "";
  byId("summary").textContent =
    `${counted(run.variableCount, "variable")} and ${own} in ${run.title}${several}`;
  switches.forEach((button, index) => (button.ariaPressed = String(data.runs[index] === run)));
  go(0);
  showFormula();
}

function go(wanted) {
  stage = Math.max(0, Math.min(stages.length - 1, wanted));
  const { kind, step, top } = stages[stage];
  truths = trailAt(top);
  for (const name of ["reason", "newest", "wrong", "cause", "searched"]) highlight(name, []);
  light([]);
  showDigits(data.givens.map((_, cell) => heldBy(cell)));
  if (step?.clause) highlight("reason", candidatesIn(clauses[step.clause - 1]));
  if (step) highlight("newest", candidatesIn({ literals: [step.literal] }));
  byId("narration").replaceChildren(...TELL[kind](stages[stage]));
  refreshExplorer();
  slider.value = stage;
  byId("first").ariaDisabled = byId("back").ariaDisabled = String(stage === 0);
  byId("next").ariaDisabled = byId("last").ariaDisabled = String(kind === "answer");
  byId("earlier").ariaDisabled = String(conflictBeside(-1) === stage);
  byId("later").ariaDisabled = String(conflictBeside(1) === stage);
}

// The nearest conflict in this direction, or else the stage on show.
function conflictBeside(direction) {
  let at = stage + direction;
  while (stages[at] && stages[at].kind !== "conflict") at += direction;
  return stages[at] ? at : stage;
}

function play(playing) {
  clearInterval(timer);
  timer = playing ? setInterval(advance, PAUSE) : null;
  byId("play").textContent = playing ? "Pause" : "Play";
  if (playing) go((stage + 1) % stages.length);
}

// Playing waits at a conflict, which takes longer to read.
function advance() {
  go(stage + 1);
  if (["conflict", "answer"].includes(stages[stage].kind)) play(false);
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
  last: () => jump(stages.length),
  earlier: () => jump(conflictBeside(-1)),
  later: () => jump(conflictBeside(1)),
  theme: switchTheme,
};
for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;

// A presenter's remote sends the arrows.
const keys = { n: actions.next, b: actions.back, p: actions.play, escape: showFormula };
Object.assign(keys, { arrowright: actions.next, arrowleft: actions.back });
Object.assign(keys, { "[": actions.earlier, "]": actions.later });
document.onkeydown = (event) => {
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  const slides = event.target === slider && event.key.startsWith("Arrow");
  if (!event.defaultPrevented && !modified && !slides) keys[event.key.toLowerCase()]?.();
};
slider.oninput = () => jump(Number(slider.value));

const switches = data.runs.map((each) =>
  element("button", { onclick: () => load(each) }, each.encoding),
);
if (switches.length > 1) byId("encodings").append(...switches);
buildGrid();
load(data.runs[0]);
