// What each kind of stage says, and what it marks on the grid.

const title = (text) => element("h2", {}, text);

const MOST_SHOWN = 14; // literals of a clause, at a conflict that is folded
const MOST_GUESSES = 4;

const TELL = {
  start() {
    const rule = "When all but one of a clause's literals are false, the last one must be true.";
    const givens = counted(data.givens.filter(Boolean).length, "given");
    const conflicts = stages.filter(({ kind }) => kind === "conflict").length;
    const then = conflicts ? ` Then the search meets ${counted(conflicts, "conflict")}.` : "";
    return [
      title("Unit propagation"),
      paragraph(
        `${rule} A solver applies this rule for as long as it can, before it ever guesses.`,
      ),
      paragraph(`From ${givens}, it fills ${counted(stages.placed, "cell")}.${then} Press Next.`),
      ...run.notes.map((note) => paragraph(note)),
      paragraph("Each small digit is a variable. Click a struck-out one to see why.", "faint"),
    ];
  },

  forced({ step, place }) {
    const lead = place ? `Step ${place} of ${stages.placed}` : `Forced at level ${step.level}`;
    const head = title(`${lead}: ${literalName(step.literal)}`);
    return [head, ...guessesView(), paragraph(sentence(reasonFor(step))), stepView(step)];
  },

  locked(stage) {
    highlight("newest", struckBy(stage));
    const names = struckBy(stage).map((candidate) => candidateName(...candidate));
    const said = paragraph(
      `${sentence(reasonFor(stage.step))} That rules out ${names.join(", ")}.`,
    );
    return [title("Locked candidates"), ...guessesView(), said, stepView(stage.step)];
  },

  stuck: () => [title("No more is forced"), paragraph(run.ending)],

  guess({ step }) {
    const [cell] = run.candidates[Math.abs(step.literal)] ?? [];
    const before = trailAt(step.before);
    const left = [...(variablesOf[cell]?.values() ?? [])].filter((each) => !before.has(-each));
    const few = `${cellName(cell)} has ${counted(left.length, "digit")} left, and no cell has fewer.`;
    const made = stages.slice(0, stage).filter(({ kind }) => kind === "guess").length;
    const usual = `No clause forces anything, so the search guesses. ${left.length ? few : ""}`;
    return [
      title(`Guess: ${literalName(step.literal)}`),
      ...guessesView(),
      paragraph(made < run.ownGuesses ? "This is the guess that you asked for." : usual),
      paragraph(`This opens level ${step.level}. All that it forces has its colour.`, "faint"),
    ];
  },

  conflict({ conflict, number, round, isUnfolded = false }) {
    const broken = clauses[conflict.clause - 1];
    highlight("wrong", candidatesIn(broken));
    const head = [title(`Conflict ${round + 1}: a clause is false`), ...guessesView(isUnfolded)];
    if (!conflict.learned.length) {
      const why = "No guess is left to take back. So the search learns the empty clause: no model.";
      return [...head, clauseView(broken), paragraph(why)];
    }
    highlight("cause", candidatesIn(clauses[number - 1]));
    const toggle = () => {
      stages[stage].isUnfolded = !isUnfolded;
      go(stage);
    };
    const brief = (clause) => clauseView(clause, clause.words, isUnfolded ? Infinity : MOST_SHOWN);
    const detail = element("div", {}, brief(broken));
    const show = (step) => {
      if (step.members) toggle();
      else detail.replaceChildren(step.clause ? brief(clauses[step.clause - 1]) : stepView(step));
    };
    const { view, hasStrikes, hasBundles } = graphView(conflict, isUnfolded, show);
    const first = literalName(-conflict.learned[0]);
    const unique = `Only ${first} is from level ${conflict.decisions.length}.`;
    const hint = `Click a box for its clause.${hasStrikes ? " An arrow may stand for a strike-out." : ""}`;
    const isLong = Math.max(broken.literals.length, conflict.learned.length) > MOST_SHOWN;
    const button = element("button", { id: "fold", onclick: toggle }, isUnfolded ? "Fold" : "Unfold");
    return [
      ...(isUnfolded || hasBundles || isLong ? [button] : []),
      ...head,
      detail,
      view,
      paragraph(`The literals left of the cut cannot all be true. ${unique} So the search learns:`),
      Object.assign(brief(clauses[number - 1]), { id: "learned" }),
      paragraph(`${hint} What holds without any guess is left out.`, "faint"),
    ];
  },

  jump({ step }) {
    const rest = clauses[step.clause - 1].literals.length > 1;
    const why = rest
      ? "Here all its other literals are still false, so it"
      : "It has one literal, and";
    return [
      title(`Jump back to level ${step.level}`),
      ...guessesView(),
      paragraph(`The learned clause goes to work. ${why} forces ${literalName(step.literal)}.`),
      stepView(step),
    ];
  },

  learned: ({ step }) => [
    title(`A learned clause forces ${literalName(step.literal)}`),
    ...guessesView(),
    paragraph("Without it, the search could run into that conflict again."),
    stepView(step),
  ],

  answer() {
    const searched = run.rounds.length > 1 || [...truths.values()].some(({ level }) => level);
    const counts = searched
      ? [...(run.model?.flaw ? [] : [paragraph(run.searchEnding)]), paragraph(run.comparison, "faint")]
      : [];
    const told = run.model?.flaw ? tellFlaw() : data.solution ? tellSolution() : tellNoSolution();
    const cause = run.cause ? [paragraph(`The formula is wrong, says sudoku-dimacs check. ${sentence(run.cause)}`)] : [];
    return [...told, ...cause, ...counts];
  },
};

function stepView(step) {
  if (!step.clause)
    return paragraph(`${literalName(step.literal)} is the guess of level ${step.level}.`);
  return clauseView(clauses[step.clause - 1]);
}

function guessesView(isUnfolded = true) {
  const chips = [...truths.values()]
    .filter(({ clause }) => !clause)
    .map(({ literal, level }) =>
      element(
        "code",
        { className: levelClass(level) },
        element("b", {}, level),
        literalName(literal),
      ),
    );
  const shown = isUnfolded || chips.length <= MOST_GUESSES ? chips : ["…", ...chips.slice(-3)];
  return chips.length ? [element("p", { id: "guesses" }, "Guesses ", ...shown)] : [];
}

// Show a whole assignment. The cells that propagation left open are returned.
function showAssignment(digits, isTrue) {
  const early = stages.findLast(({ round, top }) => !round && !top?.level);
  truths = trailAt(early.top);
  const open = [...data.givens.keys()].filter((cell) => !heldBy(cell));
  for (const variable of Object.keys(run.candidates).map(Number)) {
    const literal = isTrue(variable) ? variable : -variable;
    if (!truths.has(literal)) truths.set(literal, { literal, isAnswer: true });
    truths.delete(-literal);
  }
  showDigits(digits);
  return open;
}

function tellFlaw() {
  const { grid: digits, wrong, flaw } = run.model;
  const held = new Set(run.model.true);
  showAssignment(digits, (variable) => held.has(variable));
  highlight("wrong", whole(wrong));
  return [
    title("The formula's model is no solution"),
    paragraph(`Every clause is true here. But ${flaw}.`),
  ];
}

function tellSolution() {
  const digits = run.model?.grid ?? data.solution;
  const open = showAssignment(digits, (x) => digits[run.candidates[x][0]] === run.candidates[x][1]);
  if (data.isLost) {
    const lost = "This grid solves the puzzle, but the formula rules it out.";
    return [title("The formula has no model"), paragraph(lost)];
  }
  highlight("searched", whole(open));
  const search = `Search filled the last ${counted(open.length, "cell")}, shown in green.`;
  return [
    title(data.unique === false ? "One of several solutions" : "The solver's solution"),
    paragraph(open.length ? search : "It is the grid that propagation found."),
    paragraph("It has been checked against the rules and the givens.", "faint"),
  ];
}

function tellNoSolution() {
  const givens = data.conflictingGivens ?? [];
  const names = givens.map((cell) => candidateName(cell, data.givens[cell]));
  truths = new Map();
  showDigits(data.givens, false);
  highlight("wrong", whole(givens));
  const these = `These givens conflict, and none of them can be dropped: ${names.join(", ")}.`;
  return [
    title("There is no solution"),
    paragraph(givens.length ? these : "The rules conflict even without any givens."),
  ];
}
