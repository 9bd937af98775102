package orthant.jobs.convert.fab;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import orthant.jobs.draft.ClassSection;
import orthant.jobs.draft.FlowMap;
import orthant.jobs.draft.ModelFile;

/**
 * Writes one order's lots along their route. Each row gives a step at its tools, and a step at a pure delay for the time
 * that holds no tool: the move to the next tools, and what is left of the process once a cascading tool can take the next lot.
 */
final class FabRoute {
    static final String COLUMNS = "STEP ROUTE DESC STNFAM PDIST PTIME PTIME2 PTUNITS PTPER BATCHMN BATCHMX SETUP WHEN"
            + " STIME STUNITS BATCHINTERVAL BATCHINTUNITS PARTINTERVAL PARTINTUNITS RWKSTEP REWORK RWKTYPE STEPPERCENT";

    private static final String TRANSIT = "in transit";
    private static final int DIGITS = 10;

    private final List<FabRow> rows;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<String, ToolGroup> groups;
    private final List<FabRow> moves;

    FabRoute(List<FabRow> rows, Map<String, ToolGroup> groups, List<FabRow> moves) {
        this.rows = rows;
        this.groups = groups;
        this.moves = moves;
        FabTables.by("STEP", rows).keySet().forEach(step -> positions.put(step, positions.size()));
        if (groups.containsKey(TRANSIT)) {
            throw groups.get(TRANSIT).row.fault("STNFAM", "the name '" + TRANSIT + "' is needed for the lots' moves");
        }
    }

    /** Returns the first steps, with their shares. */
    FlowMap entry() {
        return FlowMap.shares(reaching(0, 1, new LinkedHashMap<>()), DIGITS);
    }

    /** Writes the steps and the routing of lots of so many pieces, and adds their work to the tool groups. */
    void write(ClassSection lots, int pieces, double lotsPerMinute, ModelFile model) {
        double[] flows = flows(lotsPerMinute);
        for (int i = 0; i < rows.size(); i++) {
            FabRow row = rows.get(i);
            if (performed(i) == 0) {
                continue;
            }
            ToolGroup group = group(i);
            String per = row.word("PTPER", "per_lot", "per_piece", "per_batch");
            FabTime process = row.time("PDIST", "PTIME", "PTUNITS");
            double interval = row.minutes("PARTINTERVAL", "PARTINTUNITS");
            FabTime whole = (interval > 0
                            ? process.plus((pieces - 1) * interval)
                            : process.times(per.equals("per_piece") ? pieces : 1))
                    .plus(group.handling());
            double cascade = interval > 0 ? pieces * interval : row.minutes("BATCHINTERVAL", "BATCHINTUNITS");
            FabTime holding = cascade > 0 && cascade < whole.mean() ? FabTime.fixed(cascade) : whole;
            if (process.exponential() && whole.mean() != process.mean()) {
                model.warn("exponential process times stay exponential when loading or further wafers add to them");
            }
            lots.step(name(i), group.name, holding.law(), null);
            double together = per.equals("per_batch") ? group.mostLots(row, pieces) : 1;
            group.addWork(flows[i] * pieces, flows[i] * holding.mean() / together);
            lots.keys(name(i), family(row, group, per.equals("per_batch"), pieces), row.place());
            FabTime after = move(i).plus(whole.mean() - holding.mean());
            String last = name(i);
            if (after.mean() > 0) {
                last = "after " + row.text("STEP");
                model.station(TRANSIT, FlowMap.of("servers", "infinite"), "", row.place());
                lots.step(last, TRANSIT, after.law(), null);
                lots.routing(name(i), FlowMap.of(last, "1"), row.place());
            }
            lots.routing(last, onward(i), row.place());
        }
    }

    /** Lots of every order on a route share its batches, and lots on any route share a setup. */
    private static FlowMap family(FabRow row, ToolGroup group, boolean batched, int pieces) {
        if (batched && row.has("SETUP")) {
            throw row.fault("SETUP", "a step with both a batch and a setup cannot be imported");
        }
        if (batched) {
            return FlowMap.of("family", FlowMap.name(row.text("ROUTE") + " step " + row.text("STEP")))
                    .with("batch", group.batch(row, pieces));
        }
        if (row.has("SETUP")) {
            group.addSetup(row);
            return FlowMap.of("family", FlowMap.name(row.text("SETUP")));
        }
        return FlowMap.EMPTY;
    }

    /** Returns the lots a minute at each step. Rework multiplies the flow over the steps that it repeats. */
    private double[] flows(double lotsPerMinute) {
        double[] flows = new double[rows.size()];
        double returning = 0;
        double[] rejoining = new double[rows.size()];
        for (int i = rows.size() - 1; i >= 0; i--) {
            double back = performed(i) * rework(i);
            double passing = (lotsPerMinute + returning) / (1 - back);
            flows[i] = passing * performed(i);
            if (back > 0) {
                rejoining[reworkStep(i)] += passing * back;
            }
            returning += passing * back - rejoining[i];
        }
        return flows;
    }

    private FlowMap onward(int i) {
        Map<String, Double> shares = reaching(i + 1, 1 - rework(i), new LinkedHashMap<>());
        return FlowMap.shares(rework(i) > 0 ? reaching(reworkStep(i), rework(i), shares) : shares, DIGITS);
    }

    /** Deals a share of the lots to the first step from a position on that they do not skip. */
    private Map<String, Double> reaching(int from, double share, Map<String, Double> shares) {
        double left = share;
        for (int i = from; i < rows.size() && left > 1e-12; i++) {
            if (performed(i) > 0) {
                shares.merge(name(i), left * performed(i), Double::sum);
            }
            left *= 1 - performed(i);
        }
        return shares;
    }

    private FabTime move(int i) {
        if (i + 1 == rows.size()) {
            return FabTime.fixed(0);
        }
        return moves.stream()
                .filter(move -> move.text("FROMLOC").equals(group(i).row.optional("STNFAMLOC"))
                        && move.text("TOLOC").equals(group(i + 1).row.optional("STNFAMLOC")))
                .findFirst()
                .map(move -> move.time("DDIST", "DTIME", "DUNITS"))
                .orElse(FabTime.fixed(0));
    }

    private double performed(int i) {
        return rows.get(i).share("STEPPERCENT", 1);
    }

    private double rework(int i) {
        double share = rows.get(i).share("REWORK", 0);
        if (share == 1) {
            throw rows.get(i).fault("REWORK", "with 100 percent reworked, no lot would ever finish");
        }
        return share;
    }

    private int reworkStep(int i) {
        FabRow row = rows.get(i);
        row.word("RWKTYPE", "lot");
        int back = row.lookUp("RWKSTEP", "step", positions);
        if (back > i) {
            throw row.fault("RWKSTEP", "rework must go back, but '" + row.text("RWKSTEP") + "' is a later step");
        }
        return back;
    }

    private ToolGroup group(int i) {
        return rows.get(i).lookUp("STNFAM", "tool group", groups);
    }

    private String name(int i) {
        return "step " + rows.get(i).text("STEP");
    }
}
