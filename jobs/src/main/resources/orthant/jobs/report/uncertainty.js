// How a plan fares when its inputs are uncertain, and which inputs matter most.

function howSure({count, met, share, lower, upper, kind, required}) {
  return `It meets the target in ${kind === "exact" ? "" : "about "}${percent(share)} of ${counted(count, "draw")} of the uncertain inputs (${percent(lower)} to ${percent(upper)} of all possible draws)`
    + (required === null ? "." : `, where ${percent(required)} was asked for.`) + (met < count ? ` It misses in ${number(count - met)}.` : "");
}

function drawDraws() {
  const draws = decision.draws?.each ?? [];
  const inputs = Object.keys(draws[0]?.parameters ?? {});
  const aim = targets().find(({estimate}) => estimate === state.target) ?? targets()[0];
  if (!inputs.length || !aim) return;
  const input = among("input", inputs);
  const node = section("draws", "How sure the plan is", menu("across", "input", plain(inputs), input));
  const across = draw => draw.parameters[input] * measureOf(input).factor;
  const drawn = draws.filter(draw => draw.values[aim.t] !== null);
  const ends = ascending(draws.map(across));
  const dots = (name, color, met) => ({
    type: "scatter", name, color, symbol: met ? "circle" : "diamond", symbolSize: 8, clip: false,
    data: drawn.filter(draw => draw.met === met).map(draw => ({
      value: [across(draw), draw.values[aim.t]],
      tip: () => [settings(Object.entries(draw.parameters)), capital(statement(aim.name, amountOf(aim.name, draw.values[aim.t], aim.limits)))],
    })),
  });
  const rows = () => [
    [...inputs.map(parameterTitle), "met", ...targets().map(one => one.estimate)],
    ...draws.map(draw => [...inputs.map(name => draw.parameters[name] * measureOf(name).factor), String(draw.met), ...targets().map(one => draw.values[one.t])]),
  ];
  chart(node, rows, {
    legend: legend(["meets every target", "misses one"]),
    xAxis: axis(parameterTitle(input), true),
    yAxis: metricAxis(aim.name, false),
    series: [dots("meets every target", "#009e73", true), dots("misses one", "#d55e00", false), ...aim.limits.map(limit => level("target", limit, ends[0], ends.at(-1)))],
  });
  node.append(note("Each point is the chosen plan at one draw from the file's sample."
    + (drawn.length < draws.length ? ` Left out for want of a figure, as when the queue grows without end: ${counted(draws.length - drawn.length, "draw")}.` : "")));
}

function drawRanking() {
  const {estimate, method, value, kind, draws, inputs, notes} = page.ranking;
  const name = parseEstimate(estimate);
  const [first] = inputs;
  const node = section("ranking", "The inputs that matter most");
  const slope = first?.elasticity && `Near its value, 1% more of it ${first.elasticity.value < 0 ? "lowers" : "raises"} the figure by ${number(Math.abs(first.elasticity.value), 2)}% of itself.`;
  node.append(
    lead(first ? `For the ${labelOf(name)}, ${first.parameter} matters most.` : "The study has no input to rank."),
    ...[
      first?.total && `It has a part in ${percent(first.total.value, 2)} of the figure's variance over the sample.`,
      slope,
      `At the file's own values, ${statement(name, (kind === "exact" ? "" : "about ") + amountOf(name, value))}.`,
    ].filter(Boolean).map(fact));
  const measures = [["elasticity", "% change in the figure for 1% more", COLOURS[0]], ["total", "share of the variance, interactions included", COLOURS[1]]]
    .filter(([key]) => inputs.some(input => input[key]));
  const key = among("input", measures.map(([one]) => one).reverse());
  if (key) {
    const [, title, color] = measures.find(([one]) => one === key);
    const tick = key === "total" ? percent : amount => number(amount, 3);
    const shown = inputs.filter(input => input[key]).slice(0, MOST_BARS);
    const effects = ["elasticity", "first_order", "total"];
    const ends = ["value", "lower", "upper"];
    const rows = () => [
      ["parameter", "value", ...effects.flatMap(effect => ends.map(end => `${effect} ${end}`))],
      ...inputs.map(input => [input.parameter, input.value, ...effects.flatMap(effect => ends.map(end => input[effect]?.[end]))]),
    ];
    node.firstChild.append(menu("by", "input", measures.map(([one]) => [one, one === "total" ? "share of variance" : one]), key) ?? "");
    chart(node, rows, {
      ...rowsOf(shown.map(input => input.parameter)),
      xAxis: axis(title, true, {scale: false, tick}),
      series: [
        {type: "bar", color, barMaxWidth: 22, data: shown.map(input => ({value: input[key].value, tip: () => [setting(input.parameter, input.value), tick(input[key].value)]}))},
        whiskers("interval", INK, shown.flatMap((input, i) => (hasRange(input[key]) ? [[input[key].lower, i, input[key].upper, i]] : [])), {z: 5}),
      ],
    });
  }
  node.append(note(`By ${method} (${kind})${draws ? `, over ${counted(draws, "draw")}` : ""}. Whiskers are 95% intervals.`), ...notes.map(note));
}
