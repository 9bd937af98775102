// The plans that a search looked at, by cost and by service.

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
    ...decision.plans.map(plan => [...names.map(name => plan.parameters[name]), plan.cost, plan.verdict, plan.basis, missed(plan).map(one => one.estimate).join(" and "), ...aims().flatMap(one => figureCells(plan.estimates[one.t]))]),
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
  parent.append(note((aim.limits.length ? "The dashed line is the target. " : "") + "The steps join the best plan at each cost" + (decision.objective ? ", by the aim." : targets().length > 1 ? ", by the tightest target." : ".")));
}

function plansTable(plans) {
  const all = Object.keys(plans[0].parameters);
  const names = all.length > MOST_CHOICES_SAID ? [] : all;
  const differences = plan => (names.length < all.length ? [plan === decision.best ? "" : choiceOf(plan, ([name, value]) => value !== decision.best?.parameters[name])] : []);
  const result = (plan, aim) => (plan.estimates[aim.t].value === null ? "" : (isGuess(plan.estimates[aim.t]) ? "about " : "") + ranged(aim.name, plan.estimates[aim.t], aim.limits));
  return table([...names, ...(names.length < all.length ? ["differences from the chosen plan"] : []), "cost", ...aims().map(aim => labelOf(aim.name)), "verdict"], plans.map(plan => [
    ...names.map(name => valueText(name, plan.parameters[name])), ...differences(plan), exactly(plan.cost), ...aims().map(aim => result(plan, aim)),
    plan === decision.best ? element("strong", {}, "chosen") : aims().length === 1 ? verdictOf(plan).replace(/ on the .*?(?=, by an app|, since a|$)/s, "") : verdictOf(plan),
  ]));
}

function drawPlans() {
  if (!decision.plans.length) return;
  const aim = aims().find(({estimate}) => estimate === state.target) ?? aims()[0];
  const node = section("plan", "Cost against service", menu("target", "target", aims().map(one => [one.estimate, labelOf(one.name)]), aim.estimate));
  const [left, right] = [element("div", {}), element("div", {})];
  node.append(decision.one_more_server.length ? element("div", {className: "pair"}, left, right) : left);
  drawFrontier(left, aim);
  const plans = [...(decision.objective && decision.best ? [] : cheaperPlans()), decision.best, ...decision.runners_up].filter(Boolean).sort((a, b) => a.cost - b.cost);
  if (plans.length) node.append(subhead(decision.best ? "The chosen plan and its rivals" : "The plans that come closest"), plansTable(plans));
  const choices = Object.entries(decision.best?.parameters ?? {});
  if (choices.length > MOST_CHOICES_SAID) node.append(subhead("The chosen plan's choices"), fact(settings(choices)));
  if (!decision.one_more_server.length) return;
  const change = ({changes, message}) => {
    const found = changes[aim.t];
    return found.value === null ? message : (found.value > 0 ? "+" : "") + ranged(aim.name, found, [], 2).replace("%", " points").replaceAll("%", "");
  };
  right.append(
    subhead("What one more server adds"),
    table(["station", "extra cost", "change in the " + labelOf(aim.name)], decision.one_more_server.map(gain => [gain.station, exactly(gain.cost), change(gain)])));
}
