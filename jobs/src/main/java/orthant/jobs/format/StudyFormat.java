package orthant.jobs.format;

import java.util.List;
import orthant.jobs.forecast.Forecast;
import orthant.jobs.yaml.Node;

/** The keys at the top of a file, and those of the parts that say what to do with a model. Their readers are elsewhere. */
public final class StudyFormat {
    static final Part RANGE = Part.of(
            "range",
            Key.required("from", Shape.ANY_UNIT, "The first value."),
            Key.required("to", Shape.ANY_UNIT, "The last value."),
            Key.of("steps", Shape.WHOLE, "How many values, both ends included."));

    private static final Shape<Node> VALUES =
            anyOf(Shape.ANY_UNIT.form(), Shape.ANY_UNIT.list().form(), RANGE);

    static final Part OUTPUTS = Part.of(
            "outputs",
            Key.of("times", VALUES, "The times at which distributions and paths are read."),
            Key.of("quantiles", VALUES, "Probabilities, such as 0.95."),
            Key.of("levels", VALUES, "Numbers present, for the chance of more."));

    public static final Part PARAMETER_LAW = Part.of(
                    "parameter_law",
                    Key.required(
                            "distribution",
                            Shape.word("normal", "lognormal", "gamma", "beta", "uniform", "triangular"),
                            "The law's family."),
                    Key.of("mean", Shape.ANY_UNIT, "The mean of the value itself, before any cut."),
                    Key.of("sd", Shape.ANY_UNIT, "Its standard deviation, before any cut."),
                    Key.of("min", Shape.ANY_UNIT, "The least value. A law with a mean is cut off there."),
                    Key.of("mode", Shape.ANY_UNIT, "Triangular: the likeliest value."),
                    Key.of("max", Shape.ANY_UNIT, "The greatest value."))
            .whole();

    public static final Part SAMPLE = Part.of(
            "sample",
            Key.of("method", Shape.word("latin", "sobol"), "Default latin."),
            Key.of("count", Shape.WHOLE, "How many points."),
            Key.of("seed", Shape.WHOLE, "Default 1."),
            Key.of(
                    "ranges",
                    anyOf(Shape.ANY_UNIT.form(), Shape.ANY_UNIT.list().form(), RANGE, PARAMETER_LAW)
                            .byName(),
                    "The range, the choices or the law of each parameter."));

    public static final Part TABLE = Part.of(
                    "table",
                    Key.required("file", Shape.TEXT, "The CSV file or xlsx workbook."),
                    Key.of("encoding", Shape.TEXT, "Its encoding, such as windows-1251, where the guess is wrong."))
            .whole();

    public static final Part WRITTEN_TABLE = Part.of(
            "",
            Key.of(Forecast.LENGTH, Shape.TIME, "In place of a file: the length of each interval."),
            Key.of(Forecast.CLOCK, Shape.NAME.list(), "The label of each interval, such as Mon 08:30."),
            Key.of(Forecast.COLUMNS, Shape.ANY_UNIT.list().byName(), "Each column's value in each interval."));

    private static final Part INTERVALS = WRITTEN_TABLE
            .extended(
                    "intervals",
                    TABLE.keys().stream()
                            .<Key<?>>map(key -> Key.of(key.name(), key.shape(), key.meaning()))
                            .toList())
            .whole();

    public static final Part FIGURE = Part.of(
            "figure",
            Key.of("metric", Shape.TEXT, "What is measured."),
            Key.of("station", Shape.NAME, "Without it, the figure is end to end."),
            Key.of("customer_class", Shape.NAME, "Without it, the figure is over all classes."),
            Key.of("point", Shape.ANY_UNIT, "The time, quantile or level at which a curve is read."),
            Key.of("detail", Shape.NAME, "A finer row, such as period=2."));

    public static final Part TARGET = FIGURE.extended(
            "target",
            List.of(
                    Key.of("at_least", Shape.ANY_UNIT, "The lower limit."),
                    Key.of("at_most", Shape.ANY_UNIT, "The upper limit.")));

    public static final Part EXPECTATION = TARGET.extended(
            "expectation",
            List.of(
                    Key.of("name", Shape.NAME, "The name in messages."),
                    Key.of("method", Shape.NAME, "The one method that must meet the target."),
                    Key.of("no_rows", Shape.TEXT, "In place of a target: a query that should find nothing.")));

    public static final Part PLAN_TARGET = TARGET.extended(
            "plan_target",
            List.of(Key.of(
                    "every_period", Shape.FLAG, "Whether it must hold in each part of the cycle that has arrivals.")));

    public static final Part BREAK = Part.of(
            "break",
            Key.required("after", Shape.TIME, "The time from the shift's start."),
            Key.required("length", Shape.TIME, "The time off duty."));

    public static final Part SHIFT_KIND = Part.of(
            "shift_kind",
            Key.required("length", Shape.TIME, "From start to end, breaks included."),
            Key.required("cost", Shape.ANY_UNIT, "The cost of one such shift."),
            Key.of("starts_every", Shape.TIME, "The time between allowed starts. Default: one part of the cycle."),
            Key.of(
                    "starts",
                    VALUES,
                    "In place of starts_every: the allowed starts, as times from the start of each day."),
            Key.of("breaks", Shape.written(BREAK).oneOrMore(), "Times off duty within the shift."),
            Key.of("at_least", Shape.WHOLE, "The fewest such shifts in a cycle."),
            Key.of("at_most", Shape.WHOLE, "The most such shifts in a cycle."));

    public static final Part PLAN = Part.of(
            "",
            Key.of("choose", VALUES.byName(), "The values that each parameter may take."),
            Key.of("cost", Shape.ANY_UNIT, "An expression of the parameters."),
            Key.of("targets", Shape.written(PLAN_TARGET).oneOrMore(), "What a plan must meet."),
            Key.of("budget", Shape.ANY_UNIT, "The most that a plan may cost."),
            Key.of("minimize", Shape.written(FIGURE), "The figure to make least, in place of the cost."),
            Key.of("maximize", Shape.written(FIGURE), "The figure to make greatest, in place of the least cost."),
            Key.of(
                    "constraints",
                    Shape.TEXT.oneOrMore(),
                    "Comparisons among the choices, such as nurses <= 2 * doctors."),
            Key.of(
                    "roster",
                    Shape.written(SHIFT_KIND).byName().byName(),
                    "For each station, its kinds of shift by name."),
            Key.of(
                    "at_end",
                    Shape.word("interrupt", "finish"),
                    "What a rostered server does with its customer when its shift ends."),
            Key.of("shrinkage", Shape.NUMBER, "The share of those rostered who are not on duty."),
            Key.of(
                    "share_of_draws",
                    Shape.NUMBER,
                    "The share of the sample's draws in which a plan must meet the targets."),
            Key.of("search", Shape.word("grid", "local"), "Whether to list every plan, or to move from plan to plan."),
            Key.of("confidence", Shape.NUMBER, "How sure the verdict must be."),
            Key.of("runners_up", Shape.WHOLE, "How many dearer plans to find as well."),
            Key.of("screen", Shape.FLAG, "Whether a fast method guides the search."),
            Key.of("decide", Shape.word("cheapest", "all"), "Which plans get a verdict."));

    private static final Shape<Node> METHODS = anyOf(Shape.TEXT.form(), new Form.MapOf(new Form.Open()));

    static final Part TOP = Part.of(
                    "",
                    Key.of("$schema", Shape.TEXT, "The path of this schema, for editors."),
                    Key.of("name", Shape.NAME, "Defaults to the file's name."),
                    Key.of(
                            "time_unit",
                            Shape.TEXT,
                            "The unit of results, and of numbers written without one: ms, s, min, h, day or week."),
                    Key.of("parameters", Shape.ANY_UNIT.byName(), "Named numbers, for expressions and for vary."),
                    Key.of(
                            "model",
                            Shape.TEXT.oneOrMore(),
                            "Files or globs, relative to this file, to take the model from."),
                    Key.of(
                            Forecast.KEY,
                            anyOf(Shape.TEXT.form(), INTERVALS),
                            "A table with a row for each interval, whose columns a rate, a service's mean and servers can use."),
                    Key.of("stations", Shape.written(StationFormat.PART).byName(), "The stations, by name."),
                    Key.of(
                            "classes",
                            Shape.written(ClassFormat.PART).byName(),
                            "The classes, by name. A single class puts its keys at the top level."),
                    Key.of("diffusion", DirectFormat.DIFFUSION, "A diffusion in the orthant, in place of a network."),
                    Key.of("chain", DirectFormat.CHAIN, "A Markov chain, in place of a network."),
                    Key.of("vary", VALUES.byName(), "Every combination of these values is a scenario."),
                    Key.of("sample", Shape.written(SAMPLE), "Scenarios that fill a box of values."),
                    Key.of(
                            "scenarios",
                            anyOf(Shape.TEXT.form(), TABLE),
                            "A table with a column for each parameter and a row for each scenario."),
                    Key.of(
                            "methods",
                            METHODS.oneOrMore(),
                            "Names, or each method with its options. With the option use, the key is a label for that method."),
                    Key.of("outputs", Shape.written(OUTPUTS), "The points at which curves are read."),
                    Key.of("expect", Shape.written(EXPECTATION).oneOrMore(), "What should hold of the results."),
                    Key.of("plan", Shape.written(PLAN), "The search for the best plan."))
            .extended("", ClassFormat.PART.keys());

    private StudyFormat() {}

    private static Shape<Node> anyOf(Form... choices) {
        return Shape.written(new Form.AnyOf(List.of(choices), false));
    }
}
