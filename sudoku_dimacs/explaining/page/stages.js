// Cut the record of the search into stages. A stage is what one press of Next shows.
//
// A step is one literal becoming true: { literal, clause, level, before }. `clause` is the number
// of the clause that forced it, or GUESS. `level` is the number of guesses in force. `before` is
// the step before it that has not been taken back, so each step leads to all that is true then.
//
// A round is the steps up to the next conflict. Rounds are counted from 0.
//
// A stage is { kind, round, step, last }. `step` is the step that the stage is about, if any, and
// `last` is the last step that has happened. A step that only strikes out a candidate gets no stage
// of its own, and joins the stage before it. These are the kinds, which narration.js describes:
//
//   start     the givens are in the grid
//   forced    a clause of the formula puts a digit into a cell
//   locked    locked candidates rule some digits out
//   stuck     propagation has ended, and no guess has been made yet
//   guess     the search makes a guess
//   conflict  a clause is false, and the search learns a new clause
//   jump      guesses are taken back, and the new clause forces a literal
//   learned   a learned clause forces a literal at some later time
//   answer    the solution, or the reason why there is none

// Return the stages of the search on the formula that is shown.
// Cells that are filled before the first guess are numbered from 1, in the field `placement`.
// A conflict's stage also has the `conflict`, and the clause that is `learned` from it.
function makeStages() {
  const stages = [{ kind: "start", round: 0, last: null }];
  let last = null;
  let level = 0;
  let placements = 0;

  formula.rounds.forEach(([steps, conflict], round) => {
    const addStage = (kind, fields) => stages.push({ kind, round, last, ...fields });
    const isBeforeSearch = () => round === 0 && level === 0;

    // `steps` is a flat list: a literal, its clause, the next literal, its clause, and so on.
    for (let index = 0; index < steps.length; index += 2) {
      const [literal, clause] = [steps[index], steps[index + 1]];
      if (clause === GUESS) {
        if (isBeforeSearch()) addStage("stuck");
        level++;
      }
      last = { literal, clause, level, before: last };
      const kind = kindOfStage(last, round > 0 && index === 0);
      const placement = kind === "forced" && isBeforeSearch() ? ++placements : null;
      if (kind) addStage(kind, { step: last, placement });
      else stages.at(-1).last = last;
    }

    if (conflict) {
      addStage("conflict", { conflict, learned: clauses.find((each) => each.round === round) });
      level = conflict.level;
      while (last && last.level > level) last = last.before;
    } else if (isBeforeSearch()) {
      addStage("stuck");
    }
  });

  stages.push({ kind: "answer", round: formula.rounds.length, last: stages.at(-1).last });
  return stages.filter((stage) => stage.kind !== "locked" || struckOutIn(stage).length > 0);
}

// Return the kind of stage that this step starts, or null if it joins the stage before it.
function kindOfStage({ literal, clause }, isFirstAfterConflict) {
  if (clause === GUESS) return "guess";
  if (isFirstAfterConflict) return "jump";
  const { family } = clauseNumbered(clause);
  if (family === LEARNED) return "learned";
  if (findsLockedCandidates(family)) return "locked";
  return literal in formula.candidates && family.name !== "given" ? "forced" : null;
}

// Return the candidates that are struck out in a stage, after the step that it is about.
function struckOutIn({ step, last }) {
  const struckOut = [];
  for (let each = last; each !== step; each = each.before) {
    const candidate = formula.candidates[-each.literal];
    if (candidate) struckOut.unshift(candidate);
  }
  return struckOut;
}

// Return the trail that ends in this step: a Map from each true literal to its step, oldest first.
function trailEndingIn(last) {
  const entries = [];
  for (let step = last; step; step = step.before) entries.push([step.literal, step]);
  return new Map(entries.reverse());
}

// Return the direct causes of a step: the steps that made the other literals of its clause false.
function causesOf({ literal, clause }) {
  if (clause === GUESS) return [];
  const others = new Set(clauseNumbered(clause).literals.filter((each) => each !== literal));
  return [...others].map((each) => trail.get(-each));
}

// Return these steps, their causes, the causes of those and so on, oldest first.
// The causes of a step are not followed if `stopsAt` returns true for it.
function withAllCauses(steps, stopsAt = () => false) {
  const found = new Set(steps);
  // A loop over a Set also visits the items that are added while it runs.
  for (const step of found) {
    if (!stopsAt(step)) causesOf(step).forEach((cause) => found.add(cause));
  }
  return [...trail.values()].filter((step) => found.has(step));
}
