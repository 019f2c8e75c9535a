// The narration is the panel that tells what happens at the stage that is shown.
//
// Each kind of stage (see stages.js) has a function `narrate...`. It takes the stage, and returns
// the elements of the panel. Some of these functions also highlight cells in the grid. The one for
// the last stage is in ending.js.

// A conflict is first shown folded, so that it fits on one screen. These limits hold until the user
// unfolds it.
const MAX_LITERALS_FOLDED = 14; // in one clause
const MAX_GUESSES_FOLDED = 4; // with more, only the last three are shown

// The function for each kind of stage.
const NARRATORS = {
  start: narrateStart,
  forced: narrateForced,
  locked: narrateLocked,
  stuck: narrateStuck,
  guess: narrateGuess,
  conflict: narrateConflict,
  jump: narrateJump,
  learned: narrateLearned,
  answer: narrateAnswer,
};

// Introduce unit propagation, and say how far it will get.
function narrateStart() {
  const rule = "When all but one of a clause's literals are false, the last one must be true.";
  const givens = plural(formula.start.filter(Boolean).length, "given");
  const fills = `From ${givens}, it fills ${plural(formula.filledCount, "cell")}.`;
  return [
    heading("Unit propagation"),
    paragraph(`${rule} A solver applies this rule for as long as it can, before it ever guesses.`),
    paragraph([fills, outlook(), cutOffNote(), "Press Next."].filter(Boolean).join(" ")),
    ...formula.notes.map((note) => paragraph(note)),
    paragraph(describeMarks(), "faint"),
  ];
}

// Say what the small digits that the grid shows are, and what a click on one of them does.
function describeMarks() {
  const emptyCells = [...data.givens.keys()].filter((cell) => !digitIn(cell));
  if (!emptyCells.length) return "Click a cell to see its variables and clauses.";
  const hasStruckOut = emptyCells.some((cell) => cellViews[cell].marksBox.querySelector(".out"));
  if (IS_LARGE || !hasStruckOut) {
    return "Each small digit is a variable. Click one to see its clauses.";
  }
  const allAreVariables = emptyCells.every((cell) => variablesOf[cell].size === n);
  const which = allAreVariables ? "Each small digit" : "Each small digit that the givens allow";
  return `${which} is a variable. Click a struck-out one to see why it is false.`;
}

// Return a sentence on what comes after propagation, or "" if there is no conflict to come.
function outlook() {
  const conflicts = plural(formula.conflictCount, "conflict");
  if (!formula.conflictCount) return "";
  if (!formula.guessCount) return "Then a clause is false, before any guess is made.";
  if (formula.outcome !== "stopped") return `Then the search meets ${conflicts}.`;
  return `Then the search begins, but it gives up at its limit of ${conflicts}.`;
}

// Return a sentence that says where the page leaves the search, or "" if it has all of the steps.
function cutOffNote() {
  const last = formula.rounds.length.toLocaleString("en");
  return formula.isCutOff ? `This page has room only for the steps up to conflict ${last}.` : "";
}

// Say which digit is forced into a cell, and by which clause.
function narrateForced({ step, placement }) {
  const lead = placement
    ? `Step ${placement} of ${formula.placementCount}`
    : `Forced at level ${step.level}`;
  return [
    heading(`${lead}: ${literalName(step.literal)}`),
    ...guessesView(),
    paragraph(sentence(reasonFor(step))),
    stepView(step),
  ];
}

// Name and highlight the digits that locked candidates rule out.
function narrateLocked(stage) {
  const struckOut = struckOutIn(stage);
  highlight("newest", struckOut);
  const names = struckOut.map((candidate) => candidateName(...candidate));
  return [
    heading("Locked candidates"),
    ...guessesView(),
    paragraph(`${sentence(reasonFor(stage.step))} That rules out ${names.join(", ")}.`),
    stepView(stage.step),
  ];
}

// Say how propagation ends, before any guess is made.
function narrateStuck() {
  return [heading("No more is forced"), paragraph(formula.propagationEnding)];
}

// Say what the search guesses, and why.
function narrateGuess({ step }) {
  const earlierGuesses = stages.slice(0, stageIndex).filter(({ kind }) => kind === "guess").length;
  const why =
    earlierGuesses < formula.userGuessCount
      ? "This is the guess that you asked for."
      : `No clause forces anything, so the search guesses. ${describeChoice(step)}`;
  return [
    heading(`Guess: ${literalName(step.literal)}`),
    ...guessesView(),
    paragraph(why),
    paragraph(`This opens level ${step.level}. What the guess forces has its colour.`, "faint"),
  ];
}

// Say why the search has chosen this guess, as `decide` in sat/search.py does it.
function describeChoice(step) {
  const before = trailEndingIn(step.before);
  // For each cell, the number of digits that are left for it, or 0 if it holds a digit already.
  const left = variablesOf.map((digits) => {
    const variables = [...digits.values()];
    const isFilled = variables.some((each) => before.has(each));
    return isFilled ? 0 : variables.filter((each) => !before.has(-each)).length;
  });
  const [cell] = formula.candidates[step.literal] ?? []; // a helper variable has no cell
  if (!left[cell]) {
    return (
      "No empty cell has a digit left to try. But if all other variables were false, " +
      "a clause would be false, so the search takes a literal of that clause."
    );
  }
  const count = plural(left[cell], "digit");
  return `${cellName(cell)} has ${count} left, and no other cell that it could fill has fewer.`;
}

// Show the clause that is false, the implication graph that leads to it, and the learned clause.
function narrateConflict(stage) {
  const { conflict, learned, round, isUnfolded = false } = stage;
  const falseClause = clauseNumbered(conflict.clause);
  highlight("wrong", candidatesIn(falseClause.literals));
  const head = [heading(`Conflict ${round + 1}: a clause is false`), ...guessesView(isUnfolded)];
  if (!learned.literals.length) {
    const why =
      "No guess is left to take back. So the search learns the empty clause, " +
      "which proves that the formula has no model.";
    return [...head, clauseView(falseClause), paragraph(why)];
  }
  highlight("cause", candidatesIn(learned.literals));

  const toggleFolding = () => {
    stage.isUnfolded = !isUnfolded;
    showStage(stageIndex);
    byId("fold").focus({ preventScroll: true }); // what had the focus has just been replaced
  };
  const maxLiterals = isUnfolded ? Infinity : MAX_LITERALS_FOLDED;
  const rowFor = (clause) => clauseView(clause, clause.words, maxLiterals);

  // The row above the graph has the false clause, until the user picks another box of the graph.
  const detail = element("div", { id: "detail" }, rowFor(falseClause));
  const onPick = (box) => {
    if (isBundle(box)) return toggleFolding();
    const row = box.clause === GUESS ? stepView(box) : rowFor(clauseNumbered(box.clause));
    detail.replaceChildren(row);
    bringIntoView(detail);
  };
  const graph = implicationGraph(conflict, isUnfolded);
  const drawing = graphView(graph, onPick);
  drawing.classList.toggle("folded", !isUnfolded);

  const longest = Math.max(falseClause.literals.length, learned.literals.length);
  const canFold = isUnfolded || graph.hasBundles || longest > MAX_LITERALS_FOLDED;
  const label = isUnfolded ? "Fold" : "Unfold";
  const newest = literalName(-learned.literals[0]);
  const only = `Only ${newest} is from level ${conflict.decisions.length}.`;
  const arrows = graph.hasHiddenSteps ? " An arrow may skip a step that strikes out a digit." : "";
  const hint = `Click a box for its clause.${arrows} What holds without any guess is left out.`;
  return [
    ...(canFold ? [element("button", { id: "fold", onclick: toggleFolding }, label)] : []),
    ...head,
    element("div", {}, detail, element("div", { id: "graph-frame" }, drawing)),
    paragraph(`The literals left of the cut cannot all be true. ${only} So the search learns:`),
    Object.assign(rowFor(learned), { id: "learned" }),
    paragraph(hint, "faint"),
  ];
}

// Say to which level the search jumps back, and what the new learned clause forces there.
function narrateJump({ step }) {
  const why =
    clauseNumbered(step.clause).literals.length > 1
      ? "Here all its other literals are still false, so it"
      : "It has one literal, and";
  return [
    heading(`Jump back to level ${step.level}`),
    ...guessesView(),
    paragraph(`The learned clause goes to work. ${why} forces ${literalName(step.literal)}.`),
    stepView(step),
  ];
}

// Say that a clause which was learned earlier forces a literal.
function narrateLearned({ step }) {
  return [
    heading(`A learned clause forces ${literalName(step.literal)}`),
    ...guessesView(),
    paragraph("Without this clause, the search could repeat the conflict that led to it."),
    stepView(step),
  ];
}

// Return a list with one paragraph that has the guesses in force, each in the colour of its level.
// The list is empty if there are no guesses.
function guessesView(isUnfolded = true) {
  const guesses = [...trail.values()].filter(({ clause }) => clause === GUESS);
  const views = guesses.map(({ literal, level }) => {
    const number = element("b", {}, level);
    return element("code", { className: levelClass(level) }, number, literalName(literal));
  });
  const fits = isUnfolded || views.length <= MAX_GUESSES_FOLDED;
  const shown = fits ? views : ["…", ...views.slice(-3)];
  return views.length ? [element("p", { id: "guesses" }, "Guesses ", ...shown)] : [];
}
