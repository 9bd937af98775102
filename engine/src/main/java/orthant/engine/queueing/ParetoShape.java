package orthant.engine.queueing;

import orthant.engine.model.Law;
import orthant.engine.numerics.Quadrature;

/** The Pareto law, which may be cut off at a longest time. */
record ParetoShape(Law.Pareto law) implements Distribution {
    @Override
    public double survival(double time) {
        if (time <= law.min()) {
            return 1;
        }
        return time >= law.max() ? 0 : Math.pow(law.min() / time, law.shape()) * keptFrom(time) / keptFrom(law.min());
    }

    /** Beyond any time, the law is again Pareto. */
    @Override
    public double excess(double time) {
        if (time <= law.min()) {
            return law.mean() - time;
        }
        return time >= law.max() ? 0 : survival(time) * Math.max(0, law.momentBeyond(time, 1) - time);
    }

    /** Integrates over the exponential variable that the time is a function of. */
    @Override
    public double laplace(double s) {
        double end = Math.min(40, law.shape() * Math.log(law.max() / law.min()));
        int panels = (int) Math.ceil(2 * end / Math.min(1, law.shape()));
        double sum = 0;
        for (int k = 0; k < panels; k++) {
            sum += Quadrature.adaptive(
                    x -> Math.exp(-x - s * law.min() * Math.exp(x / law.shape())),
                    end * k / panels,
                    end * (k + 1) / panels,
                    1e-16);
        }
        return Math.min(1, sum / keptFrom(law.min()));
    }

    @Override
    public double least() {
        return law.min();
    }

    /** Returns the share of the uncut law's times above this one that are below the cut. */
    private double keptFrom(double time) {
        return -Math.expm1(law.shape() * Math.log(time / law.max()));
    }
}
