package orthant.engine.model;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** Solves flow = inflow + (routing with losses) x flow over a network's steps. */
public final class FlowEquations {
    /** The share of those routed from one step to another who do enter it. */
    @FunctionalInterface
    public interface Passing {
        double share(int from, int to);
    }

    private FlowEquations() {}

    /** Returns the flow that enters each step. Every loop must lose customers somewhere. */
    public static double[] solve(List<Step> steps, double[] inflow, Passing passing) {
        int n = steps.size();
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(n, n, 2 * n);
        for (int from = 0; from < n; from++) {
            double diagonal = 1;
            for (Branch branch : steps.get(from).branches()) {
                double share = branch.exits() ? 0 : branch.share() * passing.share(from, branch.target());
                if (branch.target() == from) {
                    diagonal -= share;
                } else if (share > 0) {
                    entries.addItem(branch.target(), from, -share);
                }
            }
            entries.addItem(from, from, diagonal);
        }
        var solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        DMatrixRMaj flow = new DMatrixRMaj(n, 1);
        boolean solved = solver.setA(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
        if (solved) {
            solver.solve(new DMatrixRMaj(n, 1, true, inflow), flow);
        }
        double largest = Arrays.stream(flow.data).map(Math::abs).max().orElse(0);
        if (!solved || !(largest <= 1e12 * Arrays.stream(inflow).sum())) {
            throw new ModelException(
                    "customers leave so rarely that they would make more than 10^12 visits each", "routing");
        }
        return Arrays.stream(flow.data).map(value -> Math.max(0, value)).toArray();
    }
}
