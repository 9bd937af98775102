package orthant.jobs.convert.fab;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.expression.Unit;
import orthant.jobs.io.Inputs;

/** Converts a folder of SMT2020's tables: each order becomes a class, and each tool group a station. */
public final class FabImport {
    /** The table that stands for the whole folder. */
    public static final String PARTS = "part.txt";

    private static final Pattern HEADER = Pattern.compile("(?i)[^\\n]*\\bROUTEFILE\\b");

    private final FabTables tables;
    private final ModelFile model;
    private final Map<String, ToolGroup> groups = new LinkedHashMap<>();

    private FabImport(FabTables tables, ModelFile model) {
        this.tables = tables;
        this.model = model;
        FabTables.by("STNFAM", tables.required("tool.txt", ToolGroup.COLUMNS))
                .forEach((name, row) -> groups.put(name, new ToolGroup(row)));
    }

    /** Tells whether a text is a fab's table of parts. */
    public static boolean isParts(String text) {
        return HEADER.matcher(text).lookingAt();
    }

    /** Lists the tables that lie beside one of them. */
    public static List<String> files(String table) {
        return Inputs.matching(table, "*.txt*");
    }

    public static void convert(String parts, @Nullable Charset encoding, ModelFile model) {
        model.note("Imported from the tables of a wafer fab. A tool group's servers are its tools.");
        if (!model.hasTimeUnit()) {
            model.timeUnit(Unit.named("d").orElseThrow());
        }
        FabTables tables = new FabTables(parts, encoding, model);
        FabImport fab = new FabImport(tables, model);
        fab.writeTools(fab.writeOrders());
        tables.warnOfTheRest();
    }

    /** Returns whether the orders differ in priority. */
    private boolean writeOrders() {
        Map<String, FabRow> parts =
                FabTables.by("PART", tables.required(PARTS, "PART PARTGRP PARTFAM ROUTEFILE ROUTE"));
        Map<String, FabRow> orders = FabTables.by(
                "LOT",
                tables.required("order.txt", "LOT PART PRIOR PIECES RDIST REPEAT REPEAT2 RUNITS LOTSPERRPT ORDER"));
        List<FabRow> moves = tables.optional("fromto.txt", "FROMLOC TOLOC DDIST DTIME DTIME2 DUNITS");
        List<Double> priorities = orders.values().stream()
                .map(order -> order.number("PRIOR"))
                .distinct()
                .toList();
        orders.forEach((name, order) -> {
            FabRoute route = new FabRoute(steps(order.lookUp("PART", "part", parts)), groups, moves);
            ClassSection lots = model.customers(name);
            if (priorities.size() > 1) {
                long before = priorities.stream()
                        .filter(other -> other > order.number("PRIOR"))
                        .count();
                lots.set("priority", Long.toString(1 + before));
            }
            FabTime gap = order.time("RDIST", "REPEAT", "RUNITS");
            if (gap.mean() == 0) {
                throw order.fault("REPEAT", "the time between releases must be above 0");
            }
            int together = order.has("LOTSPERRPT") ? order.count("LOTSPERRPT") : 1;
            FlowMap stream = FlowMap.EMPTY.with("gap", gap.law()).with("split", route.entry());
            lots.arrivals(
                    "release", together > 1 ? stream.with("batch", Integer.toString(together)) : stream, order.place());
            route.write(lots, order.count("PIECES"), together / gap.mean(), model);
        });
        return priorities.size() > 1;
    }

    private List<FabRow> steps(FabRow part) {
        List<FabRow> steps = tables.required(part.text("ROUTEFILE"), FabRoute.COLUMNS).stream()
                .filter(step -> step.text("ROUTE").equals(part.text("ROUTE")))
                .toList();
        if (steps.isEmpty()) {
            throw part.fault("ROUTE", part.text("ROUTEFILE") + " has no step of '" + part.text("ROUTE") + "'");
        }
        return steps;
    }

    private void writeTools(boolean ranked) {
        FabCalendars calendars = new FabCalendars(tables, groups.values(), model);
        List<FabRow> setupTimes = tables.optional("setup.txt", "NEWSETUP CURSETUP STIME STUNITS");
        Map<String, Map<String, Integer>> leastRuns = leastRuns();
        for (ToolGroup group : groups.values()) {
            if (!group.isUsed()) {
                model.warn("tool group '" + group.name + "' was left out, since no order's route visits it");
                continue;
            }
            FlowMap keys = group.settings(
                    setupTimes,
                    group.row.has("SETUPGRP") ? group.row.lookUp("SETUPGRP", "group of setups", leastRuns) : Map.of(),
                    ranked,
                    model);
            List<FlowMap> outages = calendars.breakdowns(group);
            if (!outages.isEmpty()) {
                keys = keys.with("breakdowns", FlowMap.list(outages.stream().map(FlowMap::toString)));
            }
            model.station(group.name, keys, "", group.row.place());
        }
    }

    /** A group's name stands only in its first row. */
    private Map<String, Map<String, Integer>> leastRuns() {
        Map<String, Map<String, Integer>> runs = new HashMap<>();
        String group = "";
        for (FabRow row : tables.optional("setupgrp.txt", "SETUPGRP SETUP MINRUN")) {
            group = row.has("SETUPGRP") ? row.text("SETUPGRP") : group;
            runs.computeIfAbsent(group, key -> new HashMap<>())
                    .put(row.text("SETUP"), row.has("MINRUN") ? row.count("MINRUN") : 1);
        }
        return runs;
    }
}
