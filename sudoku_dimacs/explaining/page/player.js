// The buttons, keys and slider that move through the stages of the search (see stages.js), and the
// buttons that switch between encodings. This script comes last, and its end starts the page.

const MILLISECONDS_PER_STAGE = 900; // after Play is pressed
const STAGE_HIGHLIGHTS = ["reason", "newest", "wrong", "cause", "searched"]; // classes in grid.css
const slider = byId("slider");
let stages; // all stages of the search on the formula that is shown
let stageIndex = 0; // the one that is shown
let timer = null; // set while the stages are playing

// Switch the page to this entry of data.formulas, and show its first stage.
// A cell or a candidate that was picked stays picked, so that its clauses can be compared.
function switchTo(chosen) {
  setPlaying(false);
  loadFormula(chosen);
  stages = makeStages();
  slider.max = stages.length - 1;
  const clauseCount = clauseCountOf(formula);
  const size = `${plural(formula.variableCount, "variable")} and ${plural(clauseCount, "clause")}`;
  const several = formula.unique === false ? `; ${formula.remark}` : "";
  byId("summary").textContent = `${size} in ${formula.title}${several}`;
  encodingButtons.forEach((button, index) => {
    button.setAttribute("aria-pressed", data.formulas[index] === formula);
  });
  showStage(0);
}

// Show the stage that has this index, or else the nearest one, in the grid and in both panels.
function showStage(index) {
  stageIndex = Math.max(0, Math.min(stages.length - 1, index));
  const stage = stages[stageIndex];
  trail = trailEndingIn(stage.last);
  for (const className of STAGE_HIGHLIGHTS) highlight(className, []);
  lightUp([]);
  showDigits(data.givens.map((_, cell) => digitIn(cell)));
  if (stage.step) {
    const { literal, clause } = stage.step;
    if (clause !== GUESS) highlight("reason", candidatesIn(clauseNumbered(clause).literals));
    highlight("newest", candidatesIn([literal]));
  }
  byId("narration").className = `at-${stage.kind}`;
  byId("narration").replaceChildren(...NARRATORS[stage.kind](stage));
  fitGraphToWindow();
  refreshExplorer();
  slider.value = stageIndex;
  const isDisabled = {
    first: stageIndex === 0,
    back: stageIndex === 0,
    next: stage.kind === "answer",
    last: stage.kind === "answer",
    earlier: nearestConflict(-1) === stageIndex,
    later: nearestConflict(1) === stageIndex,
  };
  for (const id in isDisabled) byId(id).setAttribute("aria-disabled", isDisabled[id]);
}

// Return the index of the next conflict (direction 1) or of the previous one (direction -1).
// If there is none, return the index of the stage that is shown.
function nearestConflict(direction) {
  let index = stageIndex + direction;
  while (stages[index] && stages[index].kind !== "conflict") index += direction;
  return stages[index] ? index : stageIndex;
}

// Start or stop playing the stages one after another. Starting at the end begins again.
function setPlaying(isPlaying) {
  clearInterval(timer);
  timer = isPlaying ? setInterval(playNextStage, MILLISECONDS_PER_STAGE) : null;
  byId("play").textContent = isPlaying ? "Pause" : "Play";
  if (!isPlaying) return;
  playNextStage();
  revealNarration();
}

// Show the next stage. Stop playing at the end, and at a conflict, which takes longer to read.
function playNextStage() {
  const index = (stageIndex + 1) % stages.length;
  if (["conflict", "answer"].includes(stages[index].kind)) pauseAt(index);
  else showStage(index);
}

// Stop playing, show the stage that has this index, and bring its narration into view.
function pauseAt(index) {
  setPlaying(false);
  showStage(index);
  revealNarration();
}

// Switch from light colours to dark ones, or back.
const switchTheme = () => document.documentElement.classList.toggle("dark");

// Take the theme that the system has chosen, now and whenever that choice changes.
function followSystemTheme() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const follow = () => document.documentElement.classList.toggle("dark", prefersDark.matches);
  prefersDark.onchange = follow;
  follow();
}

// What each button does, by its id in page.html.
const BUTTONS = {
  first: () => pauseAt(0),
  back: () => pauseAt(stageIndex - 1),
  play: () => setPlaying(!timer),
  next: () => pauseAt(stageIndex + 1),
  last: () => pauseAt(stages.length - 1),
  earlier: () => pauseAt(nearestConflict(-1)),
  later: () => pauseAt(nearestConflict(1)),
  theme: switchTheme,
};

// Forget what was picked, and take the focus from the grid, so that the arrow keys step again.
function leaveGrid() {
  showFormula();
  if (grid.contains(document.activeElement)) document.activeElement.blur();
}

// What each key does, by its name in lower case. A presenter's remote sends PageDown and PageUp, or
// else the arrows.
const KEYS = {
  n: BUTTONS.next,
  b: BUTTONS.back,
  p: BUTTONS.play,
  arrowright: BUTTONS.next,
  arrowleft: BUTTONS.back,
  pagedown: BUTTONS.next,
  pageup: BUTTONS.back,
  home: BUTTONS.first,
  end: BUTTONS.last,
  "[": BUTTONS.earlier,
  "]": BUTTONS.later,
  escape: leaveGrid,
};

// Handle a key, unless it is a shortcut of the browser's, or the grid or the slider has used it.
function onKey(event) {
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  const movesSlider = event.target === slider && event.key.startsWith("Arrow");
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.defaultPrevented || isShortcut || movesSlider) return;
  event.preventDefault(); // or else a key such as PageDown would also scroll, or move the slider
  action();
}

// Start the page.
followSystemTheme();
for (const [id, action] of Object.entries(BUTTONS)) byId(id).onclick = action;
document.onkeydown = onKey;
explorer.onclick = revealUnfolded;
window.onresize = fitGraphToWindow;
slider.oninput = () => pauseAt(Number(slider.value));
const encodingButtons = data.formulas.map((each) =>
  element("button", { onclick: () => switchTo(each) }, each.encoding),
);
if (encodingButtons.length > 1) byId("encodings").append(...encodingButtons);
buildGrid();
switchTo(data.formulas[0]);
