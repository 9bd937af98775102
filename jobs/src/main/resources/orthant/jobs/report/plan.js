// A plan's decision: the answer in words, and the plans that lost to it.

const MOST_CHEAPER = 6;

/** Returns the name of a target's estimate, which a decision holds as text. A name that the page knows settles any doubt. */
function parseEstimate(text) {
  const [, metric, point, place, detail] = /^(\w+)(?:\(([^)]*)\))?(.*?)(?: for (\w+=.*))?$/s.exec(text);
  const bare = {metric, point: point === undefined ? null : Number(point.replaceAll(",", "")), detail: detail ?? null};
  const known = page.series.find(name => keyOf({...name, metric: "", point: null, detail: null}) === place);
  const [, station = null, customer_class = null] = /^(?: at (.*?))?(?: of (.*))?$/s.exec(place) ?? [];
  return {...(known ?? {station, customer_class}), ...bare};
}

/** Returns the decision's targets, each with its name, its limits, and its series or -1. */
function aims() {
  if (!decision) return [];
  decision.aims ??= decision.targets.map((aim, t) => {
    const name = parseEstimate(aim.estimate);
    const series = page.series.findIndex(s => keyOf({...s, point: null}) === keyOf({...name, point: null}) && Math.abs(s.point - name.point) <= 1e-5 * Math.abs(name.point));
    return {...aim, t, name, series, limits: [aim.at_least, aim.at_most].filter(limit => limit !== null)};
  });
  return decision.aims;
}

const isPresumed = plan => plan.basis === "approximation" || plan.basis === "fewer_servers";
const choiceOf = plan => settings(Object.entries(plan.parameters));
const caseOf = plan => caseAt(page.parameters.map(({name}) => plan.parameters[name]));
const breaks = (aim, value) => value !== null && ((aim.at_least !== null && value < aim.at_least) || (aim.at_most !== null && value > aim.at_most));
const missed = plan => (plan.verdict === "fail" ? aims().filter(aim => plan.estimates[aim.t].verdict === "fail" || breaks(aim, plan.estimates[aim.t].value)) : []);
const isGuess = result => result.kind === "approximation" || result.kind === "calibrated";
const resultOf = (plan, aim) => (isGuess(plan.estimates[aim.t]) ? "about " : "") + amountOf(aim.name, plan.estimates[aim.t].value, aim.limits);

function limitsOf(aim) {
  return [["at least", aim.at_least], ["at most", aim.at_most]].filter(([, limit]) => limit !== null).map(([side, limit]) => `${side} ${amountOf(aim.name, limit, [], 6)}`).join(" and ");
}

function verdictOf(plan) {
  if (plan.verdict === "pass") return "passes";
  if (plan.basis === "not_needed") return "not simulated";
  if (plan.verdict === "undecided") return "undecided" + (plan.message ? ": " + plan.message : "");
  if (plan.basis === "unstable") return "cannot keep up: " + plan.message;
  const names = listed(missed(plan).map(aim => "the " + labelOf(aim.name)));
  const basis = {approximation: ", by an approximation alone", fewer_servers: ", since a plan with more servers fails"}[plan.basis] ?? "";
  return (names ? "fails on " + names : "fails" + (plan.message ? ": " + plan.message : "")) + basis;
}

/** Returns the cheaper plans that a reader would ask about: the frontier's last, the dearest, each with less of one thing, and the undecided. */
function cheaperPlans() {
  const {best} = decision;
  const cheaper = plans => plans.filter(plan => !best || plan.cost < best.cost);
  const differing = plan => Object.keys(plan.parameters).filter(name => plan.parameters[name] !== best.parameters[name]);
  const neighbours = Object.keys(best?.parameters ?? {})
    .map(name => highest(cheaper(decision.plans).filter(plan => differing(plan).join() === name), plan => plan.cost));
  const seen = cheaper(decision.plans).filter(plan => plan.basis !== "not_needed" && !isPresumed(plan));
  const undecided = seen.filter(plan => plan.verdict === "undecided").slice(0, 3);
  const all = [...cheaper(decision.frontier).slice(best ? -1 : -MOST_CHEAPER), best && highest(seen, plan => plan.cost), ...neighbours, ...undecided].filter(Boolean);
  return all.filter((plan, i) => all.findIndex(other => choiceOf(other) === choiceOf(plan)) === i);
}

/** Says what the best of the cheaper plans gives, naming only what differs in it. */
function nextCheaper(plan) {
  const changes = settings(Object.entries(plan.parameters).filter(([name, value]) => value !== decision.best.parameters[name]));
  const shown = (missed(plan).length ? missed(plan) : aims()).filter(aim => plan.estimates[aim.t].value !== null);
  const figures = aims().length === 1 ? shown.map(aim => "it is " + resultOf(plan, aim)) : shown.map(aim => statement(aim.name, resultOf(plan, aim)));
  const verdict = !shown.length ? "the plan " + verdictOf(plan) : plan.verdict === "fail" ? ", which misses the target" : ", which is not shown to pass";
  return `With ${changes}, at cost ${exactly(plan.cost)}, ${listed(figures)}${verdict}.`;
}

function drawDecision() {
  const {best} = decision;
  const node = section("decision", decision.interrupted ? "The best plan when the search was interrupted" : "The answer");
  const warnings = (decision.unlimited_losses ?? []).map(loss => loss.message);
  const outcome = plan => listed(aims().filter(aim => plan.estimates[aim.t].value !== null).map(aim => statement(aim.name, resultOf(plan, aim))));
  const [rival, closest] = [cheaperPlans()[0], decision.frontier.at(-1)];
  if (best) {
    node.append(lead(`${capital(outcome(best))} with ${choiceOf(best)}, at cost ${exactly(best.cost)}.`));
    if (rival) node.append(fact(nextCheaper(rival)));
  } else {
    node.append(lead("No plan is shown to meet the target."));
    if (closest && outcome(closest)) node.append(fact(`At best, ${outcome(closest)}, with ${choiceOf(closest)}, at cost ${exactly(closest.cost)}.`));
  }
  node.append(fact(`The target is that ${listed(aims().map(aim => statement(aim.name, limitsOf(aim))))}.`));
  const chosen = best && caseOf(best);
  if (chosen) node.append(...aims().map(aim => worstPeriod(chosen, aim.series, aim.at_least !== null, aim.limits)).filter(Boolean).map(fact));
  const simulated = decision.plans.some(plan => plan.basis === "simulation");
  node.append(
    ...warnings.map(warning),
    note([...(simulated ? [`The verdicts from simulation are all right together with ${percent(decision.confidence, 4)} confidence.`] : []), ...decision.notes.slice(warnings.length)].join(" ")));
}

/** Returns the group that a plan is drawn in. One that fails only on another target must not look as if it passed. */
function groupOf(plan, aim) {
  if (plan.verdict === "pass") return 0;
  if (plan.verdict === "undecided") return plan.basis === "not_needed" ? 5 : 3;
  if (missed(plan).length && !missed(plan).includes(aim)) return 2;
  return isPresumed(plan) ? 4 : 1;
}

function drawFrontier(parent, aim) {
  const shown = plan => plan.estimates[aim.t];
  const point = plan => ({
    value: [plan.cost, shown(plan).value],
    tip: () => [choiceOf(plan), `cost ${exactly(plan.cost)}: ${verdictOf(plan)}`, `${ranged(aim.name, shown(plan), aim.limits)}, ${shown(plan).kind}${plan.short_run ? ", short run" : ""}`],
    go: caseOf(plan) && goTo(caseOf(plan)),
  });
  const drawable = plans => plans.filter(plan => shown(plan).value !== null);
  const groups = [["passes", "#009e73"], ["fails", "#d55e00"], ["fails another target", "#cc79a7", "diamond"], ["undecided", "#e69f00"], ["ruled out", "#e8b99a"], ["not simulated", "#c3cbd4"]]
    .map(([name, color, symbol = "circle"], g) => ({type: "scatter", name, color, symbol, clip: false, z: 10 - g, symbolSize: g < 4 ? 9 : 5, data: drawable(decision.plans).filter(plan => groupOf(plan, aim) === g).map(point)}))
    .filter(({data}) => data.length);
  const frontier = drawable(decision.frontier);
  const costs = ascending([...decision.plans, ...frontier].map(plan => plan.cost));
  const names = Object.keys(decision.plans[0]?.parameters ?? {});
  const rows = () => [
    [...names, "cost", "verdict", "basis", "misses", ...aims().flatMap(one => FIGURE_COLUMNS.map(column => `${one.estimate} ${column}`))],
    ...decision.plans.map(plan => [...names.map(name => plan.parameters[name]), plan.cost, plan.verdict, plan.basis, missed(plan).map(one => one.estimate).join(" and "), ...plan.estimates.flatMap(figureCells)]),
  ];
  chart(parent, rows, {
    height: 270,
    legend: legend(groups.map(({name}) => name)),
    xAxis: axis("cost", true),
    yAxis: metricAxis(aim.name, false, state.log ? {type: "log"} : {}),
    series: [
      ...groups,
      {type: "line", color: INK, step: "end", symbol: "none", silent: true, lineStyle: {width: 1.2}, z: 4, data: frontier.map(point)},
      whiskers("frontier", INK, frontier.filter(plan => hasRange(shown(plan))).map(plan => [plan.cost, shown(plan).lower, plan.cost, shown(plan).upper])),
      ...aim.limits.map(limit => level("target", limit, costs[0], costs.at(-1))),
      {type: "scatter", color: INK, symbol: "emptyCircle", symbolSize: 18, clip: false, z: 5, data: decision.best ? drawable([decision.best]).map(point) : []},
    ],
  });
  parent.append(note("The dashed line is the target, and the steps join the best plan at each cost." + (aims().length > 1 ? " Best means by the tightest target." : "")));
}

function plansTable(plans) {
  const names = Object.keys(plans[0].parameters);
  const result = (plan, aim) => (plan.estimates[aim.t].value === null ? "" : (isGuess(plan.estimates[aim.t]) ? "about " : "") + ranged(aim.name, plan.estimates[aim.t], aim.limits));
  return table([...names, "cost", ...aims().map(aim => labelOf(aim.name)), "verdict"], plans.map(plan => [
    ...names.map(name => valueText(name, plan.parameters[name])), exactly(plan.cost), ...aims().map(aim => result(plan, aim)),
    plan === decision.best ? element("strong", {}, "chosen") : aims().length === 1 ? verdictOf(plan).replace(/ on the .*?(?=, by an app|, since a|$)/s, "") : verdictOf(plan),
  ]));
}

function drawPlans() {
  const aim = aims().find(({estimate}) => estimate === state.target) ?? aims()[0];
  const node = section("plan", "Cost against service", menu("target", "target", aims().map(one => [one.estimate, labelOf(one.name)]), aim.estimate));
  const [left, right] = [element("div", {}), element("div", {})];
  node.append(decision.one_more_server.length ? element("div", {className: "pair"}, left, right) : left);
  drawFrontier(left, aim);
  const plans = [...cheaperPlans(), decision.best, ...decision.runners_up].filter(Boolean).sort((a, b) => a.cost - b.cost);
  if (plans.length) node.append(subhead(decision.best ? "The chosen plan, beside cheaper and dearer ones" : "The plans that come closest"), plansTable(plans));
  if (!decision.one_more_server.length) return;
  const change = ({changes, message}) => {
    const found = changes[aim.t];
    return found.value === null ? message : (found.value > 0 ? "+" : "") + ranged(aim.name, found, [], 2).replace("%", " points").replaceAll("%", "");
  };
  right.append(
    subhead("What one more server adds"),
    table(["station", "extra cost", "change in the " + labelOf(aim.name)], decision.one_more_server.map(gain => [gain.station, exactly(gain.cost), change(gain)])));
}
