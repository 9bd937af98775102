package orthant.jobs.convert.fab;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/** A family of like tools. It gathers what the routes ask of it, and then becomes a station. */
final class ToolGroup {
    static final String COLUMNS = "STNFAM STN RULE FWLRANK BATCHCRITF BATCHPER LTIME LTUNITS ULTIME ULTUNITS STNCAP"
            + " STNQTY STNGRP STNFAMLOC SETUPGRP";

    private static final String ANY = "any";
    private static final String RANKS = "rank_HP;rank_RSETUP;rank_FIFO";

    final FabRow row;
    final String name;

    /** The setups that steps ask for, and by the setup before, then the one after, the minutes that a change takes. */
    private final Set<String> setups = new LinkedHashSet<>();

    private final Map<String, Map<String, Double>> changes = new LinkedHashMap<>();
    private double pieces;
    private double busy;

    ToolGroup(FabRow row) {
        this.row = row;
        this.name = row.text("STNFAM");
    }

    /** Returns the minutes of loading and unloading. */
    double handling() {
        return row.minutes("LTIME", "LTUNITS") + row.minutes("ULTIME", "ULTUNITS");
    }

    /** Counts a step's work: so many pieces a minute, which keep so many tools busy. */
    void addWork(double piecesPerMinute, double tools) {
        pieces += piecesPerMinute;
        busy += tools;
    }

    boolean isUsed() {
        return pieces > 0;
    }

    double minutesPerPiece() {
        return busy / pieces;
    }

    /** Returns the limits of a step's batch, in lots. */
    FlowMap batch(FabRow step, int lotSize) {
        row.word("BATCHCRITF", "crit_sameroutestep");
        int least = (step.count("BATCHMN") - 1) / unit(lotSize) + 1;
        int most = mostLots(step, lotSize);
        if (most < least) {
            throw step.fault(
                    "BATCHMX", "no whole number of lots of " + lotSize + " pieces lies between BATCHMN and this");
        }
        return FlowMap.of("min", Integer.toString(least)).with("max", Integer.toString(most));
    }

    int mostLots(FabRow step, int lotSize) {
        return step.count("BATCHMX") / unit(lotSize);
    }

    /** Returns what one lot counts for in the limits of a batch. */
    private int unit(int lotSize) {
        return row.word("BATCHPER", "piece", "lot").equals("piece") ? lotSize : 1;
    }

    void addSetup(FabRow step) {
        step.word("WHEN", "need");
        setups.add(step.text("SETUP"));
        if (step.has("STIME")) {
            addChange(ANY, step.text("SETUP"), step);
        }
    }

    private void addChange(String from, String to, FabRow at) {
        double minutes = at.minutes("STIME", "STUNITS");
        Double before =
                changes.computeIfAbsent(from, key -> new LinkedHashMap<>()).put(to, minutes);
        if (before != null && before != minutes) {
            throw at.fault("STIME", "the setup '" + to + "' at '" + name + "' is given two different times");
        }
    }

    /** Returns the station's keys, given the table of setup times, and the least run of each setup of its group. */
    FlowMap settings(List<FabRow> setupTimes, Map<String, Integer> leastRuns, boolean ranked, ModelFile model) {
        row.word("RULE", "rule_hotlotfirst", "rule_lssu");
        if (!row.optional("FWLRANK").equalsIgnoreCase(RANKS)) {
            model.warn("the dispatch rule '" + row.optional("FWLRANK") + "' was replaced by '" + RANKS
                    + "': priority, then no change of setup, then order of arrival");
        }
        FlowMap keys = FlowMap.of("servers", Integer.toString(row.count("STNQTY")));
        keys = ranked ? keys.with("discipline", "priority") : keys;
        for (FabRow change : setupTimes) {
            String from = change.has("CURSETUP") ? change.text("CURSETUP") : ANY;
            if (setups.contains(change.text("NEWSETUP")) && (from.equals(ANY) || setups.contains(from))) {
                addChange(from, change.text("NEWSETUP"), change);
            }
        }
        if (changes.isEmpty()) {
            return keys;
        }
        FlowMap table = FlowMap.EMPTY;
        for (Map.Entry<String, Map<String, Double>> from : changes.entrySet()) {
            table = table.with(
                    from.getKey(),
                    from.getValue().entrySet().stream()
                            .map(to -> FlowMap.EMPTY.with(
                                    to.getKey(), FabTime.fixed(to.getValue()).law()))
                            .reduce(FlowMap.EMPTY, FlowMap::and));
        }
        keys = keys.with("setup_by_pair", table).with("prefer_family", "true");
        List<Integer> runs = setups.stream()
                .map(setup -> leastRuns.getOrDefault(setup, 1))
                .distinct()
                .toList();
        if (runs.size() > 1) {
            throw row.fault(
                    "SETUPGRP", "the setups of '" + name + "' must all have the same least run, but have " + runs);
        }
        return runs.get(0) > 1 ? keys.with("least_run", runs.get(0).toString()).with("wait_for_run", "true") : keys;
    }
}
