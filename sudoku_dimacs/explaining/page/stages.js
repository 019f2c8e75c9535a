// The search, cut into the stages that the player shows.
//
// A step is { literal, clause, level, before }, where clause 0 is a guess and `before` is the step
// below it on the trail. A stage is { kind, round, step, top }: `step` is what it is about, and
// `top` is the last step that has happened. A stage takes in the strike-outs that follow it.

function makeStages() {
  const stages = [{ kind: "start", round: 0, top: null }];
  let top = null;
  let level = 0;
  let placed = 0; // cells, before the first guess
  const add = (kind, round, more) => stages.push({ kind, round, top, ...more });

  run.rounds.forEach(([steps, conflict], round) => {
    for (let at = 0; at < steps.length; at += 2) {
      const [literal, clause] = [steps[at], steps[at + 1]];
      if (!clause && !round && !level) add("stuck", round);
      level += !clause;
      top = { literal, clause, level, before: top };
      const kind = kindOf(top, round > 0 && at === 0);
      const isEarly = !round && !level;
      if (kind) add(kind, round, { step: top, place: isEarly && kind === "forced" && ++placed });
      else stages.at(-1).top = top;
    }
    if (!conflict) return round || level ? null : add("stuck", round);
    add("conflict", round, { conflict, number: clauses.findIndex((c) => c.round === round) + 1 });
    level = conflict.level;
    while (top && top.level > level) top = top.before;
  });
  stages.push({ ...stages.at(-1), kind: "answer", step: null });
  const useful = stages.filter((each) => each.kind !== "locked" || struckBy(each).length);
  return Object.assign(useful, { placed });
}

// The candidates that a stage strikes out.
function struckBy({ step, top }) {
  const struck = [];
  for (let each = top; each !== step; each = each.before)
    struck.unshift(run.candidates[-each.literal]);
  return struck.filter(Boolean);
}

function kindOf({ literal, clause }, isAfterJump) {
  if (!clause) return "guess";
  const { family } = clauses[clause - 1];
  if (isAfterJump) return "jump";
  if (family === LEARNED) return "learned";
  if (isLocking(family)) return "locked";
  return run.candidates[literal] && family.name !== "given" ? "forced" : null;
}

// The steps up to this one, by their literals, from the oldest.
function trailAt(top) {
  const steps = [];
  for (let step = top; step; step = step.before) steps.push([step.literal, step]);
  return new Map(steps.reverse());
}

// The true literals that made a step's clause force it.
function causesOf({ literal, clause }) {
  const others = clause ? clauses[clause - 1].literals.filter((each) => each !== literal) : [];
  return [...new Set(others)].map((each) => truths.get(-each));
}

// The steps that these need, themselves included, from the oldest. `isEnd` cuts the walk short.
function needed(steps, isEnd = () => false) {
  const found = new Set(steps);
  for (const step of found) if (!isEnd(step)) causesOf(step).forEach((cause) => found.add(cause));
  return [...truths.values()].filter((step) => found.has(step));
}
